BeforeAll {
    . $PSScriptRoot/Common.ps1
    $folder = Split-Path $Manifest
    $settings = Import-PowerShellDataFile -LiteralPath $Manifest
    $libraries = Get-ChildItem -LiteralPath $folder -Filter *.dll -Recurse
    $cmdlets = [CausalDiscovery.Cmdlets.CausalCmdlet].Assembly
}

Describe 'The public surface' {
    It 'is the recorded one' {
        . (Join-Path $Root 'build/Surface.ps1')
        $differences = Compare-Object (Get-Content -LiteralPath (Join-Path $Root 'tests/PublicSurface.txt')) (Get-PublicSurface) -CaseSensitive
        $differences | ForEach-Object { "$($_.SideIndicator -eq '<=' ? 'gone' : 'new'): $($_.InputObject)" } |
            Should -BeNullOrEmpty -Because 'what is gone breaks users, and build.ps1 Refresh records what is new'
    }

    It 'has all that <_.BaseName> had' -ForEach (Get-ChildItem -LiteralPath "$PSScriptRoot/../Released") {
        $recorded = [Collections.Generic.HashSet[string]]::new([IO.File]::ReadAllLines((Join-Path $Root 'tests/PublicSurface.txt')))
        [IO.File]::ReadAllLines($_.FullName).Where({ -not $recorded.Contains($_) }) | Should -BeNullOrEmpty
    }

    It 'gives a parameter one type wherever it has the same name' {
        # These take more in one cmdlet than in the others: a path as well as a table, a step as well as a time, or levels and not a column.
        $wider = 'Measure-CausalEffect -Data', 'Measure-CausalEffect -Value', 'Find-RootCause -Since'
        $parameters = foreach ($command in Get-Command -Module CausalDiscovery -CommandType Cmdlet) {
            $command.Parameters.Values.Where({ $_.Name -ne 'Path' -and "$($command.Name) -$($_.Name)" -notin $wider })
        }
        $mixed = $parameters | Group-Object Name | Where-Object { @($_.Group.ParameterType.ForEach({ [Nullable]::GetUnderlyingType($_) ?? $_ }) | Select-Object -Unique).Count -gt 1 }
        $mixed.Name | Should -BeNullOrEmpty
    }
}

Describe 'The manifest' {
    It 'lists every cmdlet, so that each loads the module by itself' {
        $built = $cmdlets.GetExportedTypes().ForEach({ $_.GetCustomAttributes([Management.Automation.CmdletAttribute], $false) }).ForEach({ "$($_.VerbName)-$($_.NounName)" })
        $settings.CmdletsToExport | Sort-Object | Should -Be ($built | Sort-Object)
    }

    It 'has the version of the assemblies and the citation' {
        $cmdlets.GetName().Version.ToString(3) | Should -Be $settings.ModuleVersion
        Get-Content -LiteralPath (Join-Path $Root 'CITATION.cff') | Should -Contain "version: $($settings.ModuleVersion)"
    }

    # Windows PowerShell reads the version before it loads anything, provided that it can read the file.
    It 'lets Windows PowerShell refuse it by its version' {
        $settings.PowerShellVersion | Should -Be '7.4'
        $settings.CompatiblePSEditions | Should -Be 'Core'
        [IO.File]::ReadAllText($Manifest) | Should -Not -Match '[$]|[^\x00-\x7F]'
    }
}

Describe 'The libraries' {
    It 'are those that the notices name' {
        $named = [regex]::Matches([IO.File]::ReadAllText("$folder/THIRD-PARTY-NOTICES.md"), '`(\S+\.dll)`').ForEach({ $_.Groups[1].Value })
        $libraries.Name -notlike 'CausalDiscovery.*' | Sort-Object | Should -Be ($named | Sort-Object)
        Test-Path -LiteralPath "$folder/Licenses/Apache.Arrow/LICENSE.txt" | Should -BeTrue
    }

    It 'are plain IL for any platform, and none is PowerShell''s own' {
        foreach ($library in $libraries) {
            $library.Name | Should -Not -Match 'Management\.Automation|PowerShell'
            $reader = [Reflection.PortableExecutable.PEReader]::new($library.OpenRead())
            try { "$($reader.PEHeaders.CoffHeader.Machine) $($reader.PEHeaders.CorHeader.Flags)" | Should -Match '^I386 ILOnly(, StrongNameSigned)?$' -Because $library.Name }
            finally { $reader.Dispose() }
        }
    }
}

Describe 'Paths' {
    BeforeAll {
        $odd = [IO.Directory]::CreateDirectory((Join-Path $TestDrive 'my [2026] data')).FullName
        [IO.File]::Copy($Sample, "$odd/week [1].csv")
        $expected = Get-EdgeText (Invoke-CausalDiscovery $Sample)
        $null = New-PSDrive Odd FileSystem $TestDrive -Scope Global
        $provider = Get-PSProvider FileSystem
        $realHome, $provider.Home = $provider.Home, "$TestDrive"
    }

    AfterAll {
        $provider.Home = $realHome
        Remove-PSDrive Odd
    }

    It 'take spaces and brackets under <_>' -ForEach '~', 'Odd:', '.' {
        Push-Location $TestDrive
        try {
            Invoke-CausalDiscovery "$_/my [2026] data/week [1].csv" | Export-Pag "$_/my [2026] data/graph [1].json"
            Get-EdgeText (Import-Pag "$_/my [2026] data/graph [1].json") | Should -Be $expected
            Remove-Item -LiteralPath "$odd/graph [1].json" -ErrorAction Stop
        }
        finally { Pop-Location }
    }
}
