# How often an adjacency of a given stability is true, for each way of resampling. Near misses count too.
# -Case is a regular expression over the cases' names. The default takes the first seed of each, to stay within minutes.
param(
    [Parameter(Mandatory)] [string] $OutputPath,
    [string] $NetworkPath,
    [string] $CasePath = (Join-Path $OutputPath 'cases'),
    [string[]] $Network = ('alarm', 'insurance', 'barley', 'mildew'),
    [switch] $Quick,
    [string] $Case = ($Quick ? '(-h10|confounded.-h0)-n1000-s1$' : '-h\d+-n(1000|5000|20000)-s1$'),
    [int] $Replicates = ($Quick ? 5 : 20),
    [string] $Method = 'Global',
    [string[]] $Resampling = ('Subsample', 'Bootstrap'),
    [int] $ThrottleLimit = [Environment]::ProcessorCount
)
. $PSScriptRoot/Cases.ps1

$Network = Select-Network $NetworkPath $Network -OrOwn
$stems = @(Get-CaseStem $CasePath "^(?=($($Network -join '|'))-).*($Case)" $NetworkPath)
if (-not $stems) { return "Skipped: no case matches '$Case'." }

$pairs = foreach ($stem in $stems) {
    $name, $truth = (Split-Path $stem -Leaf), (Import-Pag -LiteralPath "$stem.truth.txt")
    $linked = [Collections.Generic.HashSet[string]]::new([string[]]$truth.Edges.ForEach({ "$($_.From) $($_.To)", "$($_.To) $($_.From)" }))
    $graph = Invoke-CausalDiscovery -LiteralPath "$stem.csv" -Method $Method -ThrottleLimit $ThrottleLimit -WarningAction Ignore
    foreach ($kind in $Resampling.Split(',')) {
        $measured = Measure-EdgeStability $graph -Replicates $Replicates -Resampling $kind -ThrottleLimit $ThrottleLimit
        foreach ($list in 'Edges', 'NearMisses') {
            foreach ($edge in $measured.$list) {
                [pscustomobject]@{
                    Resampling = $kind; Case = $name; Network = $name.Split('-')[0]; InGraph = [int]($list -eq 'Edges')
                    Stability = $edge.Stability; True = [int]$linked.Contains("$($edge.From) $($edge.To)"); TrueEdges = $truth.Edges.Count
                }
            }
        }
    }
}
$pairs | Export-Csv -LiteralPath (Join-Path $OutputPath 'stability-pairs.csv') -UseQuotes AsNeeded

function Get-Mean([double[]] $Value) { if ($Value.Count) { [Linq.Enumerable]::Average($Value) } }

$bands = [ordered]@{ '0.9 to 1' = 0.9, 2; '0.7 to 0.9' = 0.7, 0.9; '0.5 to 0.7' = 0.5, 0.7; '0.3 to 0.5' = 0.3, 0.5; '0.1 to 0.3' = 0.1, 0.3; 'below 0.1' = 0, 0.1 }
$byBand = foreach ($group in Group-Row $pairs Resampling) {
    foreach ($band in $bands.GetEnumerator()) {
        $inBand = $group.Where({ $_.Stability -ge $band.Value[0] -and $_.Stability -lt $band.Value[1] })
        [pscustomobject]@{
            Resampling = $group[0].Resampling; Stability = $band.Key; Pairs = $inBand.Count; 'Mean stability' = Get-Mean $inBand.Stability
            True = Get-Mean $inBand.True; 'True, of those in the graph' = Get-Mean $inBand.Where({ $_.InGraph }).True
        }
    }
}
Write-Table $byBand $OutputPath 'stability'

# The Brier score is summed over all pairs, so a true edge that no replicate found adds 1.
function Measure-Calibration([object[]] $Pair, [string] $Label) {
    $cases = @(Group-Row $Pair Case)
    $trueEdges = ($cases.ForEach({ $_[0].TrueEdges }) | Measure-Object -Sum).Sum
    $squares = ($Pair.ForEach({ [Math]::Pow($_.Stability - $_.True, 2) - $_.True }) | Measure-Object -Sum).Sum + $trueEdges
    $stable = $Pair.Where({ $_.Stability -ge 0.9 })
    [pscustomobject]@{
        Resampling = $Pair[0].Resampling; Cases = $Label; Count = $cases.Count; 'True at 0.9 or more' = Get-Mean $stable.True
        'Recall at 0.9 or more' = [double]$stable.Where({ $_.True }).Count / $trueEdges
        'False edges a replicate' = [double]($Pair.Where({ -not $_.True }).Stability | Measure-Object -Sum).Sum / $cases.Count
        'Brier score a case' = $squares / $cases.Count
    }
}
$summary = foreach ($group in Group-Row $pairs Resampling) {
    Measure-Calibration $group 'all'
    foreach ($part in Group-Row $group Network) { Measure-Calibration $part $part[0].Network }
}
Write-Table $summary $OutputPath 'stability-summary'
