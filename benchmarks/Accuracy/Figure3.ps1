# The paper's figure 3: precision and recall on bootstrap resamples of one table for each network, hidden share and size.
param(
    [Parameter(Mandatory)] [string] $OutputPath,
    [Parameter(Mandatory)] [string] $NetworkPath,
    [string[]] $Network,
    [switch] $Quick,
    [int] $Replicates = ($Quick ? 3 : 30),
    [int] $ThrottleLimit = [Environment]::ProcessorCount,
    [switch] $Redraw
)
. $PSScriptRoot/Sweep.ps1

if (-not $Redraw) {
    $work = foreach ($cell in Get-SweepCell $NetworkPath $Network -Quick:$Quick) {
        $drawn = Select-HiddenVariable $cell 0
        foreach ($rows in $cell.Sizes) { $drawn + @{ Rows = $rows; Replicates = $Replicates } }
    }
    $runs = Invoke-InParallel $work -ThrottleLimit $ThrottleLimit {
        param([hashtable] $Work)
        $seed = $Work.Seed + $Work.Sizes.IndexOf($Work.Rows)
        $lines = New-NetworkSample $Work.Rows $Work.Network -Hidden $Work.Hidden -Seed $seed | ConvertFrom-CategoricalData | ConvertTo-Csv
        $header, $body = $lines[0], [string[]]$lines[1..$Work.Rows]
        $random, $file = [Random]::new($seed), [IO.Path]::GetTempFileName()
        try {
            foreach ($replicate in 1..$Work.Replicates) {
                [IO.File]::WriteAllText($file, "$header`n")
                [IO.File]::AppendAllLines($file, $random.GetItems[string]($body, $Work.Rows))
                $data = Import-CategoricalData -LiteralPath $file -HasHeader -Categorical * -CaseSensitive -MissingValue '' -ThrottleLimit 1 -WarningAction Ignore
                Measure-SweepRun $Work $data $replicate
            }
        }
        finally { Remove-Item -LiteralPath $file }
    }
    $runs | Export-Csv -LiteralPath (Join-Path $OutputPath 'figure3-runs.csv') -UseQuotes AsNeeded
}
Write-Sweep $OutputPath 'figure3' 'Accuracy on {0} bootstrap resamples'
