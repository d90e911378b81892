# Speed and memory. Run it on a quiet machine with 3 GB of free disk.
param(
    [Parameter(Mandatory)] [string] $OutputPath,
    [Parameter(Mandatory)] [string] $NetworkPath,
    [ValidateSet('Peer', 'Start', 'Import', 'Long', 'Wide', 'Threads', 'Rows', 'Columns', 'Target', 'Kernels', 'Numbers', 'Million', 'Month', 'Lags')]
    [string[]] $Measure = @('Peer', 'Start', 'Import', 'Long', 'Wide', 'Threads', 'Rows', 'Columns', 'Target', 'Kernels', 'Numbers', 'Million', 'Month', 'Lags'),
    [switch] $Quick
)
. $PSScriptRoot/Measurement.ps1

$scratch = [IO.Directory]::CreateDirectory((Join-Path $OutputPath 'scratch')).FullName
$csv = Join-Path $scratch 'table.csv'

function Invoke-Measurement([string] $Name, [string[]] $Argument) {
    Invoke-MeasuringProgram $Name $Argument -NetworkPath $NetworkPath -ScratchPath $scratch -Quick:$Quick
}

function Write-Alarm([int] $Rows) { Invoke-Measurement write (Select-Network $NetworkPath alarm -OrOwn), $Rows, $csv }

# These measurements warm up on Alarm.
function Test-Scale([string] $Network) { (Select-Network $NetworkPath alarm) -and (Select-Network $NetworkPath $Network) }

function Measure-FreshShell([string] $Command) {
    $times = 1..11 | ForEach-Object { (Measure-Command { Invoke-Pwsh '-Command', $Command }).TotalSeconds } | Sort-Object
    $times[5]
}

$measurements = @{
    Peer      = { Invoke-Measurement peer (Select-Network $NetworkPath $PaperNetworks -OrOwn) }
    Start     = {
        Write-Alarm 20000
        $env:BENCHMARK_MANIFEST, $env:BENCHMARK_CSV = $Manifest, $csv
        $bare = Measure-FreshShell 'exit'
        $job = Measure-FreshShell 'Import-Module $env:BENCHMARK_MANIFEST; Import-CategoricalData $env:BENCHMARK_CSV | Invoke-CausalDiscovery | Export-Pag ($env:BENCHMARK_CSV + ''.txt'')'
        [pscustomobject]@{ 'pwsh alone, s' = $bare; 'With the job, s' = $job; 'On top, s' = $job - $bare }
    }
    Import    = {
        Write-Alarm ($Quick ? 100000 : 2400000)
        Invoke-Measurement import $csv
    }
    Long      = {
        Write-Alarm ($Quick ? 200000 : 10000000)
        Invoke-Measurement long $csv
    }
    Wide      = { foreach ($name in Select-Network $NetworkPath ($Quick ? 'andes' : ('andes', 'pigs', 'link', 'munin'))) { Invoke-Measurement wide $name } }
    Threads   = {
        foreach ($work in $Quick ? 'andes:5000' : 'barley:1000000', 'link:5000', 'munin:5000') {
            if (Test-Scale $work.Split(':')[0]) { Invoke-Measurement threads $work }
        }
    }
    Rows      = { if (Test-Scale alarm) { Invoke-Measurement rows } }
    Columns   = {
        $sizes = $Quick ? @('1000:200') : @('1000:200', '3000:200', '10000:200', '10000:5000')
        foreach ($cells in 'categories', 'numbers') { $sizes.ForEach({ Invoke-Measurement columns "${_}:$cells" }) }
    }
    Target    = { ($Quick ? 'andes' : ('link', 'munin')) | Where-Object { Test-Scale $_ } | ForEach-Object { Invoke-Measurement target $_ } }
    Kernels   = { Invoke-Measurement kernels }
    Numbers   = { Invoke-Measurement numbers }
    Month     = { Invoke-Measurement series ($Quick ? 2 : 30), 60 }
    Lags      = { foreach ($lag in $Quick ? 30 : (30, 60, 200, 600)) { Invoke-Measurement series ($Quick ? 2 : 7), $lag } }
    Million   = {
        $numbers = Join-Path $scratch 'numbers.csv'
        Invoke-Measurement write-numbers ($Quick ? 50000 : 1000000), $numbers
        Invoke-Measurement long $numbers
    }
}

try {
    foreach ($name in $Measure) {
        $rows = @(& $measurements[$name])
        if ($rows) { Write-Table $rows $OutputPath "speed-$($name.ToLowerInvariant())" }
        else { "Skipped: the measurement $name, which needs a public network." }
    }
}
finally { Remove-Item -LiteralPath $scratch -Recurse }
