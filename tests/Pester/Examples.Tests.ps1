BeforeDiscovery {
    $root = Split-Path (Split-Path $PSScriptRoot)
    . (Join-Path $root 'build/Help/Page.ps1')
    $examples = foreach ($file in [IO.Directory]::GetFiles("$root/docs/cmdlets", '*-*.md')) {
        $page = Read-HelpPage $file
        $page.Examples.ForEach({ @{ Name = $page.Name; Title = $_.Title; Code = $_.Code } })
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
    function Get-Fault([powershell] $Shell, [string] $Code, [string] $Folder) {
        $Shell.Commands.Clear()
        $Shell.Streams.ClearStreams()
        $null = $Shell.Runspace.SessionStateProxy.Path.SetLocation([WildcardPattern]::Escape($Folder))
        $text = $Shell.AddScript($Code, $true).AddCommand('Out-String').Invoke()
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
        Get-Fault $shell $Code (New-Folder) | Should -BeNullOrEmpty
    }

    It 'would notice a broken example' {
        Get-Fault $shell 'Invoke-CausalDiscovery absent.csv' (New-Folder) | Should -BeLike '*no file*'
    }
}
