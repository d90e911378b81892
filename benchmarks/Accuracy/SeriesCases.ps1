# What the benchmarks of series share: the suite's cases, and their measure.
. $PSScriptRoot/Cases.ps1

$SeriesFamilies = 'metrics', 'curved', 'states', 'seasonal', 'hosts', 'unrelated'

# Writes the cases that the folder lacks, with a cycle of so many steps, and gives their paths without the extension.
function Get-SeriesCase([string] $Folder, [string[]] $Name, [int] $Cycle = 288) {
    $Folder = [IO.Directory]::CreateDirectory((Join-Path $Folder "cycle-$Cycle")).FullName
    foreach ($case in $Name) {
        $stem = Join-Path $Folder $case
        [IO.File]::Exists("$stem.links.csv") ? $stem : [CausalDiscovery.Suites.SeriesCase]::Write($Folder, $case, $Cycle)
    }
}

# Within a step, the direction is ignored.
function Get-LinkKey([string] $Cause, [string] $Effect, [int] $Lag) { "$(($Lag ? ($Cause, $Effect) : ($Cause, $Effect | Sort-Object)) -join ' ') $Lag" }

function Measure-F([string[]] $Found, [string[]] $Truth) { 2.0 * $Found.Where({ $_ -in $Truth }).Count / [Math]::Max(1, $Found.Count + $Truth.Count) }
