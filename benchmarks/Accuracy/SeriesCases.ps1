# What the benchmarks of series share: the suite's cases, and their measure.
. $PSScriptRoot/Common.ps1

$SeriesFamilies = 'metrics', 'curved', 'states', 'seasonal', 'hosts', 'unrelated'
$SeriesMaker = Join-Path $PSScriptRoot '../../../shared/tools/make_series.py'

function Test-SeriesMaker { [IO.File]::Exists($SeriesMaker) -and (Get-Command python3 -ErrorAction Ignore) }

# Writes the cases that the folder lacks, with a cycle of so many steps, and gives their paths without the extension.
function Get-SeriesCase([string] $Folder, [string[]] $Name, [int] $Cycle = 288) {
    $Folder = [IO.Directory]::CreateDirectory((Join-Path $Folder "cycle-$Cycle")).FullName
    $absent = @($Name.Where({ -not [IO.File]::Exists((Join-Path $Folder "$_.links.csv")) }))
    $code = 'import sys, pathlib; sys.path.insert(0, sys.argv[1]); import make_series as m; m.DAY = int(sys.argv[2]); ' +
    '[m.make_case(case, pathlib.Path(sys.argv[3])) for case in sys.argv[4:]]'
    & python3 -B -c $code (Split-Path $SeriesMaker) $Cycle $Folder @absent
    if ($LASTEXITCODE -ne 0) { throw "make_series.py failed with exit code $LASTEXITCODE." }
    $Name.ForEach({ Join-Path $Folder $_ })
}

# Within a step, the direction is ignored.
function Get-LinkKey([string] $Cause, [string] $Effect, [int] $Lag) { "$(($Lag ? ($Cause, $Effect) : ($Cause, $Effect | Sort-Object)) -join ' ') $Lag" }

function Measure-F([string[]] $Found, [string[]] $Truth) { 2.0 * $Found.Where({ $_ -in $Truth }).Count / [Math]::Max(1, $Found.Count + $Truth.Count) }
