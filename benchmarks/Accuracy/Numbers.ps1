# The default method on the numeric suite, with its numbers as they are and in bins.
param(
    [Parameter(Mandatory)] [string] $OutputPath,
    [string] $CasePath = (Join-Path $OutputPath 'numeric-cases'),
    [string] $Case = '-n(1000|5000|20000)-s[12]$',
    [switch] $Quick,
    [int] $ThrottleLimit = [Environment]::ProcessorCount
)
. $PSScriptRoot/Common.ps1

$names = foreach ($family in 'linear', 'tight', 'skewed', 'curved', 'mixed') {
    foreach ($hidden in 'h0', 'h10') {
        foreach ($rows in 1000, 5000, 20000, 200000) { 1..9 | ForEach-Object { "$family-$hidden-n$rows-s$_" } }
    }
}
$names = @($names -match ($Quick ? '-h10-n1000-s1$' : $Case))
if (-not $names) { return "Skipped: no numeric case matches '$Case'." }

$absent = @($names.Where({ -not [IO.File]::Exists((Join-Path $CasePath "$_.csv")) }))
if ($absent) {
    $maker = Join-Path $PSScriptRoot '../../../shared/tools/make_numeric.py'
    if (-not [IO.File]::Exists($maker) -or -not (Get-Command python3 -ErrorAction Ignore)) {
        return "Skipped: $($absent.Count) cases are not in '$CasePath', and making them takes python3 and ../shared/tools."
    }
    Write-Output "Making $($absent.Count) cases in '$CasePath'."
    & python3 -B $maker $CasePath @absent
    if ($LASTEXITCODE -ne 0) { throw "make_numeric.py failed with exit code $LASTEXITCODE." }
}

$runs = Invoke-InParallel $names.ForEach({ Join-Path $CasePath $_ }) -ThrottleLimit $ThrottleLimit {
    param([string] $Stem)
    $truth = Import-Pag -LiteralPath "$Stem.truth.txt"
    $name = Split-Path $Stem -Leaf
    $quietly = @{ ThrottleLimit = 1; WarningAction = 'Ignore' }
    $readings = [ordered]@{ numbers = @{}; bins = @{ Discretization = 'Quantile' } }
    foreach ($reading in $readings.Keys) {
        $options = $readings[$reading]
        $data = Import-CategoricalData -LiteralPath "$Stem.csv" @options @quietly
        $score = Invoke-CausalDiscovery $data @quietly | Compare-CausalGraph $truth -Summary
        [pscustomobject]@{
            Case = $name; Family = $name.Split('-')[0]; Rows = $data.RowCount; Reading = $reading
            F = $score.F; SkeletonPrecision = $score.SkeletonPrecision; SkeletonRecall = $score.SkeletonRecall
        }
    }
}
$runs | Export-Csv -LiteralPath (Join-Path $OutputPath 'numbers-runs.csv') -UseQuotes AsNeeded

function Measure-Group([object[]] $Run, [string] $Label) {
    $row = [ordered]@{ Cases = $Label }
    $titles = [ordered]@{ F = 'PAG F'; SkeletonPrecision = 'Skeleton precision'; SkeletonRecall = 'Skeleton recall' }
    foreach ($reading in Group-Row $Run Reading) {
        $suffix = $reading[0].Reading -eq 'bins' ? ', bins' : ''
        foreach ($measure in $titles.Keys) { $row["$($titles[$measure])$suffix"] = ($reading.$measure | Measure-Object -Average).Average }
    }
    [pscustomobject]$row
}

Write-Table @(
    foreach ($group in Group-Row $runs Family) { Measure-Group $group $group[0].Family }
    foreach ($group in Group-Row $runs Rows) { Measure-Group $group ('{0:N0} rows' -f $group[0].Rows) }
    Measure-Group $runs 'all'
) $OutputPath 'numbers'
