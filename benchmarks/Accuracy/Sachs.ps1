# Real data: each method's skeleton on the protein measurements of Sachs et al. (2005), against the consensus graph.
param([Parameter(Mandatory)] [string] $OutputPath)
. $PSScriptRoot/Common.ps1

$tables = Join-Path $PSScriptRoot '../../../shared/tables'
if (-not [IO.Directory]::Exists($tables)) { return 'Skipped: the folder ../shared/tables is absent.' }

$truth = Import-Pag -LiteralPath (Join-Path $tables 'sachs.2005.ground.truth.graph.txt')
$rows = foreach ($kind in 'discrete', 'continuous') {
    $data = Import-CategoricalData -LiteralPath (Join-Path $tables "sachs.2005.$kind.txt") -WarningAction Ignore
    foreach ($method in (Get-MethodGraph $data).GetEnumerator()) {
        $score = Compare-CausalGraph $truth $method.Value -Summary -WarningAction Ignore
        [pscustomobject]@{
            Table = $kind; Rows = $data.RowCount; Method = $method.Key; Edges = $method.Value.Edges.Count
            'Skeleton precision' = $score.SkeletonPrecision; 'Skeleton recall' = $score.SkeletonRecall
            'Skeleton F' = 2 * $score.SkeletonPrecision * $score.SkeletonRecall / ($score.SkeletonPrecision + $score.SkeletonRecall)
        }
    }
}
Write-Table $rows $OutputPath 'sachs'
