# The default method on seven real sets of monitoring series, beside naming every pair.
param([Parameter(Mandatory)] [string] $OutputPath)
. $PSScriptRoot/SeriesCases.ps1

$folder = Get-PublicData monitoring -For 'the monitoring series'
if (-not $folder) { return }

$rows = foreach ($file in Get-ChildItem -LiteralPath (Join-Path $folder data) -Filter *.csv -Recurse | Sort-Object FullName) {
    $structure = Get-ChildItem -LiteralPath $file.DirectoryName -Filter *structure.txt | Get-Content
    $truth = @($structure.Where({ $_.Trim() }).ForEach({ -split $_ -join ' ' }) | Sort-Object -Unique)

    # One set has only numbered rows, in a column without a name.
    $data = Import-CategoricalData -LiteralPath $file.FullName -WarningAction Ignore
    $numbers = @($data.LeftOut.GetEnumerator()).Where({ $_.Value -eq 'row names' }).Key
    if ($numbers) { $data = ConvertTo-TimeSeries $data -Time $numbers -WarningAction Ignore }
    $graph = Invoke-CausalDiscovery $data -WarningAction Ignore

    # The experts' graphs have no lags. An edge without a direction names its pair both ways, and <-> names no cause.
    $found = @($graph.Edges.Where({ $_.Type -ne '<->' }).ForEach({ "$($_.From) $($_.To)"; if ($_.Type -eq 'o-o') { "$($_.To) $($_.From)" } }) | Sort-Object -Unique)
    $pairs = @($graph.Edges.ForEach({ Get-LinkKey $_.From $_.To 0 }) | Sort-Object -Unique)
    $truePairs = @($truth.ForEach({ Get-LinkKey $_.Split()[0] $_.Split()[1] 0 }) | Sort-Object -Unique)
    $firm = $graph.Edges.Where({ $_.IsFirm })
    $everyPair = $graph.Variables.Count * ($graph.Variables.Count - 1)
    [pscustomobject]@{
        Set                           = "$($file.Directory.Name.Split('_')[0]) $($file.BaseName -replace '\D')".Trim()
        'Directed F'                  = Measure-F $found $truth
        'Every pair'                  = 2.0 * $truth.Count / ($everyPair + $truth.Count)
        'Undirected F'                = Measure-F $pairs $truePairs
        'Every pair, undirected'      = 2.0 * $truePairs.Count / ($everyPair / 2 + $truePairs.Count)
        'Firm edges on a listed pair' = "$($firm.Where({ (Get-LinkKey $_.From $_.To 0) -in $truePairs }).Count) of $($firm.Count)"
    }
}
Write-Table $rows $OutputPath 'monitoring'
