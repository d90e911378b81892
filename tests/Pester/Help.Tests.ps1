BeforeDiscovery {
    . $PSScriptRoot/Common.ps1
    $names = (Get-Command -Module CausalDiscovery -CommandType Cmdlet).Name
}

BeforeAll {
    . $PSScriptRoot/Common.ps1
    . (Join-Path $Root 'build/Help/Metadata.ps1')
    $pages = Join-Path $Root 'docs/cmdlets'
}

Describe 'The help for <_>' -ForEach $names {
    BeforeAll {
        $command = Get-Command $_
        $path = Join-Path $pages "$_.md"
        $page = Read-HelpPage $path
    }

    It 'has a page that matches the cmdlet' {
        $expected = Format-HelpPage $command $page
        $expected.Contains($MissingProse) | Should -BeFalse -Because 'the page must describe the cmdlet and each parameter'
        [IO.File]::ReadAllText($path) | Should -BeExactly $expected -Because 'build.ps1 Refresh keeps the page up to date'
    }

    It 'reaches Get-Help whole' {
        $help = Get-Help $command.Name -Full
        $help.Synopsis.Replace('`', '') | Should -Be $page.Sections.SYNOPSIS.Replace('`', '').Replace("`n", ' ')
        @($help.examples.example).Count | Should -Be $page.Examples.Count
        @($help.syntax.syntaxItem).Count | Should -Be $command.ParameterSets.Count
        $described = $help.parameters.parameter.Where({ $_.description.Text })
        $described.name | Should -Be (Get-OwnParameter $command).Name
        $described.Where({ $_.required -eq 'true' }).name | Should -Be (Get-OwnParameter $command).Where({ $_.ParameterSets.Values.IsMandatory -notcontains $false }).Name
    }
}

Describe 'The help' {
    It 'has no page for a cmdlet that is gone' {
        (Get-ChildItem -LiteralPath $pages -Filter *-*.md).BaseName | Sort-Object | Should -Be ((Get-Command -Module CausalDiscovery -CommandType Cmdlet).Name | Sort-Object)
    }

    It 'names every cmdlet in its topic' {
        $topic = Get-Content -LiteralPath (Join-Path (Split-Path $Manifest) 'en-US/about_CausalDiscovery.help.txt') -Raw
        (Get-Command -Module CausalDiscovery -CommandType Cmdlet).Name.Where({ -not $topic.Contains($_) }) | Should -BeNullOrEmpty
    }

    It 'links only to files that exist' {
        $files = @(Get-ChildItem -LiteralPath $Root -Filter *.md) + (Get-ChildItem -LiteralPath (Join-Path $Root 'docs') -Filter *.md -Recurse)
        $broken = foreach ($file in $files) {
            foreach ($link in [regex]::Matches(([IO.File]::ReadAllText($file) -replace '(?s)```.*?```|`[^`\n]*`'), '\]\((?!https?:|#)([^)#]+)')) {
                if (-not (Test-Path -LiteralPath (Join-Path $file.DirectoryName $link.Groups[1]))) { "$($file.Name): $($link.Groups[1])" }
            }
        }
        $broken | Should -BeNullOrEmpty
    }
}
