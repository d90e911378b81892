# Speed and memory. Run it on a quiet machine with 3 GB of free disk.
param(
    [Parameter(Mandatory)] [string] $OutputPath,
    [Parameter(Mandatory)] [string] $NetworkPath,
    [ValidateSet('Peer', 'Start', 'Import', 'Long', 'Wide', 'Threads', 'Rows', 'Columns', 'Target', 'Kernels', 'Numbers', 'Million', 'Month')]
    [string[]] $Measure = @('Peer', 'Start', 'Import', 'Long', 'Wide', 'Threads', 'Rows', 'Columns', 'Target', 'Kernels', 'Numbers', 'Million', 'Month'),
    [switch] $Quick
)
. $PSScriptRoot/../../build/Common.ps1
. $PSScriptRoot/../Accuracy/Common.ps1

Invoke-Dotnet 'build', $PSScriptRoot, '--configuration', 'Release', '--verbosity', 'quiet', '-consoleLoggerParameters:NoSummary' | Out-Host
$program = Join-Path $PSScriptRoot 'bin/Release/net8.0/CausalDiscovery.Benchmarks.dll'
$scratch = [IO.Directory]::CreateDirectory((Join-Path $OutputPath 'scratch')).FullName
$csv = Join-Path $scratch 'alarm.csv'

function Invoke-Measurement([string] $Name, [string[]] $Argument) {
    Invoke-Dotnet (@($program, $Name, $NetworkPath, $scratch, $Quick.IsPresent) + @($Argument).Where({ $_ })) | ConvertFrom-Json
}

function Measure-FreshShell([string] $Command) {
    $times = 1..11 | ForEach-Object { (Measure-Command { Invoke-Pwsh '-Command', $Command }).TotalSeconds } | Sort-Object
    $times[5]
}

$measurements = @{
    Peer      = { Invoke-Measurement peer }
    Start     = {
        Invoke-Measurement write 'alarm', 20000, $csv
        $env:BENCHMARK_MANIFEST, $env:BENCHMARK_CSV = $Manifest, $csv
        $bare = Measure-FreshShell 'exit'
        $job = Measure-FreshShell 'Import-Module $env:BENCHMARK_MANIFEST; Import-CategoricalData $env:BENCHMARK_CSV | Invoke-CausalDiscovery | Export-Pag ($env:BENCHMARK_CSV + ''.txt'')'
        [pscustomobject]@{ 'pwsh alone, s' = $bare; 'With the job, s' = $job; 'On top, s' = $job - $bare }
    }
    Import    = {
        Invoke-Measurement write 'alarm', ($Quick ? 100000 : 2400000), $csv
        Invoke-Measurement import $csv
    }
    Long      = {
        Invoke-Measurement write 'alarm', ($Quick ? 200000 : 10000000), $csv
        Invoke-Measurement long $csv
    }
    Wide      = { foreach ($name in $Quick ? 'andes' : ('andes', 'pigs', 'link', 'munin')) { Invoke-Measurement wide $name } }
    Threads   = { foreach ($work in $Quick ? 'andes:5000' : 'barley:1000000', 'link:5000', 'munin:5000') { Invoke-Measurement threads $work } }
    Rows      = { Invoke-Measurement rows }
    Columns   = {
        $sizes = $Quick ? @('1000:200') : @('1000:200', '3000:200', '10000:200', '10000:5000')
        foreach ($cells in 'categories', 'numbers') { $sizes.ForEach({ Invoke-Measurement columns "${_}:$cells" }) }
    }
    Target    = { Invoke-Measurement target ($Quick ? 'andes' : 'munin') }
    Kernels   = { Invoke-Measurement kernels }
    Numbers   = { Invoke-Measurement numbers }
    Month     = { Invoke-Measurement month }
    Million   = {
        $numbers = Join-Path $scratch 'numbers.csv'
        Invoke-Measurement write-numbers ($Quick ? 50000 : 1000000), $numbers
        Invoke-Measurement long $numbers
    }
}

try {
    foreach ($name in $Measure) { Write-Table @(& $measurements[$name]) $OutputPath "speed-$($name.ToLowerInvariant())" }
}
finally { Remove-Item -LiteralPath $scratch -Recurse }
