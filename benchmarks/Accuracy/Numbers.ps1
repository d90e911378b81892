# The default method on the numeric suite: its accuracy with the numbers as they are and in bins, and how often its claims are true.
param(
    [Parameter(Mandatory)] [string] $OutputPath,
    [string] $CasePath = (Join-Path $OutputPath 'numeric-cases'),
    [string] $Case = '-n(1000|5000|20000)-s[12]$',
    [switch] $Quick,
    [int] $ThrottleLimit = [Environment]::ProcessorCount
)
. $PSScriptRoot/Cases.ps1

$names = foreach ($family in $NumericFamilies) {
    foreach ($hidden in 'h0', 'h10') {
        foreach ($rows in 1000, 5000, 20000, 200000) { 1..9 | ForEach-Object { "$family-$hidden-n$rows-s$_" } }
    }
}
$names = @($names -match ($Quick ? '-h10-n1000-s1$' : $Case))
if (-not $names) { return "Skipped: no numeric case matches '$Case'." }

$runs = Invoke-InParallel (Get-Case $CasePath $names) -ThrottleLimit $ThrottleLimit {
    param([string] $Stem)
    $truth = Import-Pag -LiteralPath "$Stem.truth.txt"
    $linked = $truth.Edges.ForEach({ "$($_.From) $($_.To)"; "$($_.To) $($_.From)" })
    $arcs = (Import-Pag -LiteralPath "$Stem.dag.txt").Edges
    $name = Split-Path $Stem -Leaf

    function Get-Ancestor([string] $Variable) {
        foreach ($arc in $arcs.Where({ $_.To -eq $Variable })) { $arc.From; Get-Ancestor $arc.From }
    }

    function Test-Claim($Edge) {
        $isLinked = "$($Edge.From) $($Edge.To)" -in $linked
        $forward = $Edge.From -in (Get-Ancestor $Edge.To)
        $backward = $Edge.To -in (Get-Ancestor $Edge.From)
        switch ($Edge.Type) {
            '-->' { $forward }
            'o->' { $isLinked -and -not $backward }
            '<->' { $isLinked -and -not $forward -and -not $backward }
            default { $isLinked }
        }
    }

    $quietly = @{ ThrottleLimit = 1; WarningAction = 'Ignore' }
    $readings = [ordered]@{ numbers = @{}; bins = @{ Discretization = 'Quantile' } }
    foreach ($reading in $readings.Keys) {
        $options = $readings[$reading]
        $data = Import-CategoricalData -LiteralPath "$Stem.csv" @options @quietly
        $graph = Invoke-CausalDiscovery $data @quietly
        $score = $graph | Compare-CausalGraph $truth -Summary
        [pscustomobject]@{
            Case = $name; Family = $name.Split('-')[0]; Rows = $data.RowCount; Reading = $reading
            F = $score.F; SkeletonPrecision = $score.SkeletonPrecision; SkeletonRecall = $score.SkeletonRecall
            Claims = $graph.Edges.ForEach({ [pscustomobject]@{ Type = $_.Type; Confidence = $_.Confidence; IsFirm = $_.IsFirm; IsTrue = Test-Claim $_ } })
        }
    }
}
$runs | Select-Object -ExcludeProperty Claims | Export-Csv -LiteralPath (Join-Path $OutputPath 'numbers-runs.csv') -UseQuotes AsNeeded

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

$claims = @($runs.Where({ $_.Reading -eq 'numbers' }).Claims)
Write-Table @(
    foreach ($group in Group-Row $claims Type) {
        [pscustomobject]@{
            Edge = $group[0].Type; Claims = $group.Count; True = $group.Where({ $_.IsTrue }).Count
            Firm = $group.Where({ $_.IsFirm }).Count; 'Firm and true' = $group.Where({ $_.IsFirm -and $_.IsTrue }).Count
        }
    }
) $OutputPath 'numbers-firm'

$bands = $claims | Group-Object { $claim = $_; (0.9, 0.8, 0.7, 0.5, 0).Where({ $claim.Confidence -ge $_ })[0] }
Write-Table @(
    foreach ($band in $bands | Sort-Object { [double]$_.Name } -Descending) {
        [pscustomobject]@{
            From = $band.Name; Edges = $band.Count; 'Mean confidence' = ($band.Group.Confidence | Measure-Object -Average).Average
            True = $band.Group.Where({ $_.IsTrue }).Count / [double]$band.Count
        }
    }
) $OutputPath 'numbers-bands'
