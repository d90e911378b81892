BeforeDiscovery {
    $root = Split-Path (Split-Path $PSScriptRoot)
    . (Join-Path $root 'build/Help/Page.ps1')
    $examples = foreach ($file in [IO.Directory]::GetFiles("$root/docs/cmdlets", '*-*.md')) {
        $page = Read-HelpPage $file
        $page.Examples.ForEach({ @{ Name = $page.Name; Title = $_.Title; Code = $_.Code } })
    }

    # These build or install something, or need another machine. Scripts.Tests.ps1 runs the script that takes parameters.
    $notRun = 'build\.ps1|\bdotnet |\bgit |New-PSSession|-PSResource|ScheduledTask|(?m)^param\('
    $pages = foreach ($file in [IO.Directory]::GetFiles($root, '*.md') + [IO.Directory]::GetFiles("$root/docs", '*.md') + "$root/docs/cmdlets/about_CausalDiscovery.md") {
        $blocks = [regex]::Matches([IO.File]::ReadAllText($file), '(?ms)^```powershell\n(.*?)^```').ForEach({ $_.Groups[1].Value }).Where({ $_ -notmatch $notRun })
        if ($blocks) { @{ Name = [IO.Path]::GetFileName($file); Blocks = $blocks } }
    }
}

BeforeAll {
    . $PSScriptRoot/Common.ps1

    # As on a server reached by SSH, so that no real browser opens.
    $saved = @{}
    foreach ($name in 'BROWSER', 'DISPLAY', 'WAYLAND_DISPLAY', 'SSH_CONNECTION', 'TMPDIR', 'TMP', 'HOME') { $saved[$name] = [Environment]::GetEnvironmentVariable($name) }
    $env:BROWSER = $env:DISPLAY = $env:WAYLAND_DISPLAY = $null
    $env:SSH_CONNECTION = 'test'
    $env:TMPDIR = $env:TMP = $env:HOME = "$TestDrive"

    function New-Folder { (New-Item -ItemType Directory (Join-Path $TestDrive (New-Guid))).FullName }

    # Gives the faults of the code, and of showing its results.
    function Get-Fault([powershell] $Shell, [string] $Code, [string] $Folder, [switch] $Alone) {
        $Shell.Commands.Clear()
        $Shell.Streams.ClearStreams()
        $null = $Shell.Runspace.SessionStateProxy.Path.SetLocation([WildcardPattern]::Escape($Folder))
        $text = $Shell.AddScript($Code, $Alone).AddCommand('Out-String').Invoke()
        $Shell.Streams.Error.ForEach({ "$_" })
        if ($text -match '#ERR') { $text }
    }
}

AfterAll { foreach ($name in $saved.Keys) { Set-Item "Env:$name" $saved[$name] } }

Describe 'The help' {
    BeforeAll { $shell = New-Shell }
    AfterAll { $shell.Dispose() }

    It 'runs <Name>, <Title>' -ForEach $examples {
        $Code.Replace("Get-Command $Name", "") | Should -BeLike "*$Name*"
        Get-Fault $shell $Code (New-Folder) -Alone | Should -BeNullOrEmpty
    }

    It 'would notice a broken example' {
        Get-Fault $shell 'Invoke-CausalDiscovery absent.csv' (New-Folder) -Alone | Should -BeLike '*no file*'
    }
}

Describe 'The manual' {
    BeforeEach { $shell = New-Shell }
    AfterEach { $shell.Dispose() }

    It 'runs the examples of <Name> in page order' -ForEach $pages {
        # What the pages take for granted: a built checkout, the sample, and a table of the reader's own.
        $folder = New-Folder
        foreach ($part in 'out/CausalDiscovery/Samples', 'module/Samples', '.') {
            $null = [IO.Directory]::CreateDirectory("$folder/$part")
            Get-ChildItem -LiteralPath (Split-Path $Sample) | Copy-Item -Destination "$folder/$part"
        }
        0..99 | ForEach-Object { [pscustomobject]@{ Opened = "2026-01-$(10 + $_ % 19) $(10 + $_ % 4):$(10 + $_ % 50)"; Queue = 'ab'[$_ % 2]; Late = $_ % 3 -eq 0 } } | Export-Csv "$folder/tickets.csv"

        foreach ($block in $Blocks) {
            $inCheckout = $block -replace '(?m)^Import-Module (\S*out\b\S+)', { "Import-Module (Join-Path '$($Root.Replace("'", "''"))' $($_.Groups[1]))" }
            Get-Fault $shell $inCheckout $folder | Should -BeNullOrEmpty -Because $block
        }
    }
}
