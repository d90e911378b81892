# The paper's table 3: how often the orientation scores find the bidirected edges of three toy models.
param(
    [Parameter(Mandatory)] [string] $OutputPath,
    [switch] $Quick,
    [int] $Replicates = ($Quick ? 3 : 50),
    [int] $ThrottleLimit = [Environment]::ProcessorCount
)
. $PSScriptRoot/Common.ps1
Add-Type -LiteralPath (Join-Path $PSScriptRoot 'GaussianModel.cs')

$sizes = $Quick ? (1000, 35000) : (1000, 5000, 10000, 20000, 35000, 50000)
$models = @(
    @{ Number = 1; Arcs = (1, 2), (3, 2), (3, 4), (5, 4), (6, 4); Hidden = 'X3' }
    @{ Number = 2; Arcs = (1, 2), (3, 2), (3, 4), (5, 4), (6, 4), (5, 2); Hidden = 'X3' }
    @{ Number = 3; Arcs = (1, 2), (3, 2), (3, 4), (5, 4), (7, 6), (8, 4), (8, 6); Hidden = 'X3', 'X8' }
)
$work = foreach ($model in $models) {
    $mag = $model.Arcs | ForEach-Object { "X$($_[0]) --> X$($_[1])" } | New-CausalGraph | ConvertTo-Mag -Hidden $model.Hidden
    foreach ($replicate in 1..$Replicates) { $model + @{ Mag = $mag; Replicate = $replicate; Sizes = $sizes } }
}

$runs = Invoke-InParallel $work -ThrottleLimit $ThrottleLimit {
    param([hashtable] $Work)
    $file = [IO.Path]::GetTempFileName()
    try {
        foreach ($rows in $Work.Sizes) {
            [GaussianModel]::Write($file, $Work.Arcs, $rows, $rows * 10000 + $Work.Number * 1000 + $Work.Replicate)
            $data = Import-CategoricalData -LiteralPath $file -Continuous * -Bins 3 -Discretization Hartemink -ThrottleLimit 1 -WarningAction Ignore
            foreach ($score in @(Measure-EdgeScore -Graph $Work.Mag -Data $data -ThrottleLimit 1).Where({ $_.Type -eq '<->' })) {
                [pscustomobject]@{ Rows = $rows; Edge = "Model $($Work.Number), $($score.From)-$($score.To)"; Best = $score.Best }
            }
        }
    }
    finally { Remove-Item -LiteralPath $file }
}

function Get-Percent([object[]] $Run, [string] $Best) { [int](100 * $Run.Where({ $_.Best -eq $Best }).Count / $Run.Count) }

$table = foreach ($size in Group-Row $runs Rows) {
    $row = [ordered]@{ Rows = $size[0].Rows }
    foreach ($edge in Group-Row $size Edge) { $row[$edge[0].Edge] = ('<--', '-->', '<->').ForEach({ Get-Percent $edge $_ }) -join ' / ' }
    [pscustomobject]$row
}
Write-Output "Percentage of $Replicates replicates with <-- / --> / <->"
Write-Table $table $OutputPath 'table3'

foreach ($cell in Group-Row $runs.Where({ $_.Rows -ge 35000 }) Rows, Edge) {
    if ((Get-Percent $cell '<->') -lt 96) { throw "The paper's pattern does not hold: $($cell[0].Edge) is <-> in under 96% of replicates at $($cell[0].Rows) rows." }
}
