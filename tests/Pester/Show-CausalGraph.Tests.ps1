BeforeAll {
    . $PSScriptRoot/Common.ps1
    $graph = New-CausalGraph 'A --> B'
    $saved = @{}
    foreach ($name in 'BROWSER', 'DISPLAY', 'WAYLAND_DISPLAY', 'SSH_CONNECTION', 'TMPDIR', 'TMP', 'HOME', 'XDG_CONFIG_HOME') { $saved[$name] = [Environment]::GetEnvironmentVariable($name) }

    # As on a server reached by SSH, so that no real browser opens.
    $env:BROWSER = $env:DISPLAY = $env:WAYLAND_DISPLAY = $null
    $env:SSH_CONNECTION = 'test'
    $env:TMPDIR = $env:TMP = $env:HOME = $env:XDG_CONFIG_HOME = "$TestDrive"
}

AfterAll { foreach ($name in $saved.Keys) { Set-Item "Env:$name" $saved[$name] } }

Describe 'Show-CausalGraph' {
    It 'writes nothing with -WhatIf' {
        $graph | Show-CausalGraph -WhatIf | Should -BeNullOrEmpty
        Get-ChildItem $TestDrive | Should -BeNullOrEmpty
    }

    It 'gives the path of the report where there is no browser' {
        $path = $graph | Show-CausalGraph -WarningVariable warnings -WarningAction SilentlyContinue
        "$warnings" | Should -BeLike 'No browser*'
        [IO.File]::ReadAllText($path).TrimEnd() | Should -BeExactly ($graph | Export-Pag -Format Html)
    }

    It 'heads the report with -Title, as Export-Pag does' {
        $page = [IO.File]::ReadAllText(($graph | Show-CausalGraph -Title 'R&D' -WarningAction Ignore)).TrimEnd()
        $page | Should -Match '<h1>R&amp;D</h1>'
        $graph | Export-Pag "$TestDrive/titled.html" -Title 'R&D'
        [IO.File]::ReadAllText("$TestDrive/titled.html").TrimEnd() | Should -BeExactly $page
    }

    It 'gives the path if the named browser is missing' {
        $env:BROWSER = Join-Path $TestDrive absent
        $graph | Show-CausalGraph -WarningAction Ignore | Should -Exist
    }

    It 'hands the report to the browser' -Skip:$IsWindows {
        $env:BROWSER = Join-Path $TestDrive browser
        Set-Content $env:BROWSER '#!/bin/sh', 'echo "$1" >> "$0.log"'
        chmod +x $env:BROWSER
        $paths = ($graph | Show-CausalGraph), ($graph | Show-CausalGraph -PassThru)
        Get-Content "$env:BROWSER.log" | Should -Be $paths
    }

    It 'writes where a confined browser can read, and other users cannot' -Skip:(-not $IsLinux) {
        $path = $graph | Show-CausalGraph -WarningAction Ignore
        $path | Should -BeLike "$TestDrive/CausalDiscovery-reports/*/report.html"
        (Get-Item (Split-Path $path)).UnixMode | Should -Be 'drwx------'

        $null = New-Item -ItemType Directory "$TestDrive/Hämtningar"
        Set-Content "$TestDrive/user-dirs.dirs" 'XDG_DOWNLOAD_DIR="$HOME/Hämtningar"'
        $graph | Show-CausalGraph -WarningAction Ignore | Should -BeLike "$TestDrive/Hämtningar/CausalDiscovery-reports/*"
    }

    It 'falls back on the temporary folder without a home' -Skip:(-not $IsLinux) {
        $env:HOME = Join-Path $TestDrive absent
        $graph | Show-CausalGraph -WarningAction Ignore | Should -BeLike "$TestDrive/CausalDiscovery-*"
    }
}
