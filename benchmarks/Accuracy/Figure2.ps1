# The paper's figure 2: precision and recall on independent tables, each replicate with its own hidden variables.
param(
    [Parameter(Mandatory)] [string] $OutputPath,
    [Parameter(Mandatory)] [string] $NetworkPath,
    [string[]] $Network,
    [switch] $Quick,
    [int] $Replicates = ($Quick ? 3 : 50),
    [int] $ThrottleLimit = [Environment]::ProcessorCount,
    [switch] $Redraw
)
. $PSScriptRoot/Sweep.ps1

if (-not $Redraw) {
    $work = foreach ($cell in Get-SweepCell $NetworkPath $Network -Quick:$Quick) {
        foreach ($replicate in 1..$Replicates) { (Select-HiddenVariable $cell $replicate) + @{ Replicate = $replicate } }
    }
    $runs = Invoke-InParallel $work -ThrottleLimit $ThrottleLimit {
        param([hashtable] $Work)
        foreach ($rows in $Work.Sizes) {
            $data = New-NetworkSample $rows $Work.Network -Hidden $Work.Hidden -Seed ($Work.Seed + $Work.Sizes.IndexOf($rows)) -ThrottleLimit 1
            Measure-SweepRun $Work $data $Work.Replicate
        }
    }
    $runs | Export-Csv -LiteralPath (Join-Path $OutputPath 'figure2-runs.csv') -UseQuotes AsNeeded
}
Write-Sweep $OutputPath 'figure2' 'Accuracy on {0} independent tables'
