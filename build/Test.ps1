# Runs the linter and every test, and ends with the line "N passed, N failed".
param([switch] $InstallBrowser)
. $PSScriptRoot/Common.ps1
. $PSScriptRoot/Browser.ps1

$solution = Join-Path $Root 'CausalDiscovery.sln'
$results = Join-Path $Out 'test-results'
if (Test-Path -LiteralPath $results) { Remove-Item -LiteralPath $results -Recurse -Force }
$total = @{ Passed = 0; Failed = 0; Skipped = 0 }

# A step that breaks without reporting a failed test still counts as one failure.
function Invoke-Step([string] $Name, [scriptblock] $Action) {
    Write-Output "== $Name"
    $failedBefore, $clock = $total.Failed, [Diagnostics.Stopwatch]::StartNew()
    try { & $Action }
    catch {
        Write-Output "$Name failed: $_"
        if ($total.Failed -eq $failedBefore) { $total.Failed++ }
    }
    Write-Output "$Name took $([int]$clock.Elapsed.TotalSeconds) s."
}

function Invoke-Xunit([string] $Project) {
    $log = Join-Path $results "$Project.trx"
    try {
        Invoke-Dotnet 'test', (Join-Path $Root "tests/$Project"), '--configuration', 'Release', '--no-build', '--logger', "trx;LogFileName=$log"
    }
    finally {
        $counters = ([xml](Get-Content -LiteralPath $log -Raw)).TestRun.ResultSummary.Counters
        $total.Passed += $counters.passed
        $total.Failed += $counters.failed
        $total.Skipped += $counters.total - $counters.executed
    }
}

function Invoke-PesterSuite([string] $Name, [string[]] $Shell, [string[]] $Options) {
    $log = Join-Path $results "$Name.json"
    $program, $rest = $Shell + @('-NoProfile', '-NonInteractive', '-File', (Join-Path $PSScriptRoot 'Invoke-PesterSuite.ps1'))
    & $program @rest -Pester (Get-PesterManifest) -ResultPath $log @Options
    $counts = Get-Content -LiteralPath $log -Raw | ConvertFrom-Json
    foreach ($key in @($total.Keys)) { $total[$key] += $counts.$key }
}

Invoke-Step 'Compiler and analyzers' {
    Invoke-Dotnet 'build', $solution, '--configuration', 'Release', '--verbosity', 'quiet'
    & $PSScriptRoot/Build.ps1 -NoCompile
}
if ($total.Failed -eq 0) {
    # The build has run the style rules and analyzers. Only the layout is left, which needs no second compilation.
    Invoke-Step 'Format' { Invoke-Dotnet 'format', 'whitespace', $Root, '--folder', '--verify-no-changes', '--exclude', 'out', '**/obj', '**/bin' }
    Invoke-Step 'Engine tests' { Invoke-Xunit 'Unit' }
    Invoke-Step 'Cmdlet tests' { Invoke-PesterSuite 'pester' (Get-PwshCommand) }
    Invoke-Step 'Cmdlet tests on PowerShell 7.4' {
        $project = Join-Path $Root 'tests/PowerShell74'
        Invoke-Dotnet 'build', $project, '--configuration', 'Release', '--verbosity', 'quiet', '-consoleLoggerParameters:NoSummary'
        Invoke-PesterSuite 'pester-7.4' (Join-Path $project 'bin/Release/net8.0' ($IsWindows ? 'pwsh.exe' : 'pwsh')) '-ExcludeTag', 'NotOn74'
    }
    Invoke-Step 'Report in a browser' {
        $env:CHROME_BIN = Get-Browser -Install:$InstallBrowser
        if (-not $env:CHROME_BIN) { Write-Output "These tests are skipped. $NoBrowserAdvice" }
        Invoke-Xunit 'Browser'
    }
}

if ($total.Skipped -gt 0) { Write-Output "Skipped: $($total.Skipped)" }
Write-Output "$($total.Passed) passed, $($total.Failed) failed"
exit [int]($total.Failed -gt 0)
