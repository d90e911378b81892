# Runs each page of the manual as a reader would: in a new PowerShell and an empty folder, with the module installed but not loaded.
BeforeDiscovery {
    $root = Split-Path (Split-Path $PSScriptRoot)

    # These build or install something, or need another machine. Package.Tests.ps1 and Scripts.Tests.ps1 run the installation and the script with parameters.
    $notRun = 'build\.ps1|\bdotnet |\bgit |New-PSSession|-PSResource|ScheduledTask|(?m)^param\('

    # A block of text right under a block of code shows its output.
    $example = '(?ms)^```powershell\n(?<code>.*?)^```\n(\n```text\n(?<shown>.*?)^```)?'
    $files = [IO.Directory]::GetFiles($root, '*.md') + [IO.Directory]::GetFiles("$root/docs", '*.md') + "$root/docs/cmdlets/about_CausalDiscovery.md"
    $pages = foreach ($file in $files) {
        $blocks = [regex]::Matches([IO.File]::ReadAllText($file).ReplaceLineEndings("`n"), $example).
            ForEach({ @{ Code = $_.Groups['code'].Value; Shown = $_.Groups['shown'].Value } }).Where({ $_.Code -notmatch $notRun })
        if ($blocks) { @{ Name = [IO.Path]::GetFileName($file); Blocks = $blocks } }
    }

    $broken = @{ Name = 'broken'; Blocks = @(@{ Code = '(Get-Module CausalDiscovery).ModuleBase.Trim()' }) }
}

Describe 'The manual' -Tag NotOn74 -ForEach @{ ToRun = $pages + $broken } {
    BeforeAll {
        . $PSScriptRoot/Common.ps1
        $pwsh = & { . (Join-Path $Root 'build/Common.ps1'); Get-PwshCommand } | ForEach-Object { $_ }

        # As on a server reached by SSH, so that no real browser opens.
        $environment = @{
            PSModulePath = Join-Path $Root 'out'; SSH_CONNECTION = 'test'; BROWSER = $null; DISPLAY = $null; WAYLAND_DISPLAY = $null
            TMPDIR = "$TestDrive"; TMP = "$TestDrive"; HOME = "$TestDrive"; NO_COLOR = '1'
        }

        $runs = @{}
        $ToRun | ForEach-Object -ThrottleLimit ([Environment]::ProcessorCount) -Parallel {
            $folder = [IO.Directory]::CreateDirectory((Join-Path "$using:TestDrive" $_.Name)).FullName

            # At a prompt, each statement's output gets a view of its own.
            $statements = $_.Blocks.ForEach({ [scriptblock]::Create($_.Code).Ast.EndBlock.Statements.Extent.Text })
            $script = $statements.ForEach({ ". { $_ } 3>`$null | Out-String -Width 80" }) -join "`n"
            [IO.File]::WriteAllText("$folder.ps1", "`$ErrorActionPreference = 'Stop'`n$script")

            $program, $arguments = @($using:pwsh) + '-NoProfile', '-NonInteractive', '-File', "$folder.ps1"
            $start = [Diagnostics.ProcessStartInfo]::new($program, [string[]] $arguments)
            $start.WorkingDirectory = $folder
            $start.RedirectStandardOutput = $start.RedirectStandardError = $true
            foreach ($entry in ($using:environment).GetEnumerator()) { $start.Environment[$entry.Key] = $entry.Value }

            $process = [Diagnostics.Process]::Start($start)
            $faults = $process.StandardError.ReadToEndAsync()
            $printed = $process.StandardOutput.ReadToEnd()
            $process.WaitForExit()
            @{ Page = $_.Name; Printed = $printed; Faults = $faults.Result; ExitCode = $process.ExitCode }
        } | ForEach-Object { $runs[$_.Page] = $_ }

        function Join-Word([string] $Text) { -split $Text -join ' ' }
    }

    It 'runs <Name>, which shows what it prints' -ForEach $pages {
        $run = $runs[$Name]
        $run.ExitCode | Should -Be 0 -Because $run.Faults
        $run.Printed | Should -Not -Match '#ERR'

        $printed = Join-Word $run.Printed
        $shown = $Blocks.Shown -split "`n" -notmatch '^\s*(\.\.\.)?$'
        $shown.Where({ -not $printed.Contains((Join-Word $_)) }) | Should -BeNullOrEmpty -Because $run.Printed
    }

    It 'would notice a page that needs the module to be loaded' {
        $runs.broken.ExitCode | Should -Not -Be 0
        $runs.broken.Faults | Should -BeLike '*null-valued*'
    }
}
