# Real data: each method's skeleton on the protein measurements of Sachs et al. (2005), against the consensus graph.
param([Parameter(Mandatory)] [string] $OutputPath)
. $PSScriptRoot/Common.ps1

$files = @{}
foreach ($kind in 'ground.truth.graph', 'discrete', 'continuous') {
    $files[$kind] = Get-PublicData "tables/sachs.2005.$kind.txt" -For 'the protein measurements'
    if (-not $files[$kind]) { return }
}

$truth = Import-Pag -LiteralPath $files['ground.truth.graph']
$rows = foreach ($kind in 'discrete', 'continuous') {
    $data = Import-CategoricalData -LiteralPath $files[$kind] -WarningAction Ignore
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
