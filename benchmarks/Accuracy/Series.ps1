# The default method on the series suite, and on fresh seeds with shuffled rows and other cycles.
param(
    [Parameter(Mandatory)] [string] $OutputPath,
    [string] $CasePath = (Join-Path $OutputPath 'series-cases'),
    [string] $Case = '.',
    [switch] $Quick,
    [int] $ThrottleLimit = [Environment]::ProcessorCount
)
. $PSScriptRoot/SeriesCases.ps1

$sets = @(
    @{ Name = 'the suite'; Seeds = 1..3; Cycle = 288; Families = $SeriesFamilies }
    @{ Name = 'fresh seeds, shuffled'; Seeds = 21..25; Cycle = 288; Families = $SeriesFamilies; Shuffled = $true }
    @{ Name = 'hourly cycle'; Seeds = 31..35; Cycle = 12; Families = 'seasonal', 'unrelated' }
    @{ Name = 'weekly cycle'; Seeds = 41..45; Cycle = 2016; Families = 'seasonal', 'unrelated' }
)
$jobs = foreach ($set in $Quick ? $sets[0] : $sets) {
    $names = foreach ($family in $set.Families) { foreach ($rows in 1000, 5000) { $set.Seeds.ForEach({ "$family-n$rows-s$_" }) } }
    $names = @($names -match ($Quick ? '-n1000-s1$' : $Case))
    @(Get-SeriesCase $CasePath $names $set.Cycle).ForEach({ @{ Set = $set.Name; Stem = $_; Shuffled = $set.Shuffled; Scripts = $PSScriptRoot } })
}
if (-not $jobs) { return "Skipped: no case of the series suite matches '$Case'." }

$runs = Invoke-InParallel $jobs -ThrottleLimit $ThrottleLimit {
    param([hashtable] $Job)
    . (Join-Path $Job.Scripts SeriesCases.ps1)
    $file = "$($Job.Stem).csv"
    if ($Job.Shuffled) {
        $header, $rows = [IO.File]::ReadAllLines($file)
        $file = "$($Job.Stem).shuffled.csv"
        [IO.File]::WriteAllLines($file, [string[]](@($header) + (Get-Random -InputObject $rows -Count $rows.Count -SetSeed 1)))
    }

    $links = @(Import-Csv -LiteralPath "$($Job.Stem).links.csv")
    $truth = @($links.ForEach({ Get-LinkKey $_.cause $_.effect $_.lag }))
    $arrows = @($links.ForEach({ "$($_.cause) $($_.effect) $($_.lag)" }))
    $edges = @((Invoke-CausalDiscovery -LiteralPath $file -ThrottleLimit 1 -WarningAction Ignore).Edges)

    # Nothing is hidden in these cases. A firm edge is true if its link, its lag and its marks all are.
    $firm = $edges.Where({ $_.IsFirm })
    $right = $firm.Where({ $_.Type -eq 'o-o' ? (Get-LinkKey $_.From $_.To 0) -in $truth : $_.Type -ne '<->' -and "$($_.From) $($_.To) $($_.Lag)" -in $arrows })
    $name = Split-Path $Job.Stem -Leaf
    [pscustomobject]@{
        Set = $Job.Set; Case = $name; Family = $name.Split('-')[0]; Edges = $edges.Count; Firm = $firm.Count; FirmAndTrue = $right.Count
        F = Measure-F @($edges.ForEach({ Get-LinkKey $_.From $_.To $_.Lag })) $truth
    }
}
$runs | Export-Csv -LiteralPath (Join-Path $OutputPath 'series-runs.csv') -UseQuotes AsNeeded

$summary = foreach ($group in Group-Row $runs Set) {
    $unrelated, $linked = $group.Where({ $_.Family -eq 'unrelated' }, 'Split')
    $row = [ordered]@{ Cases = $group[0].Set }
    foreach ($family in $SeriesFamilies -ne 'unrelated') { $row[$family] = ($linked.Where({ $_.Family -eq $family }) | Measure-Object F -Average).Average }
    $row.all = ($linked | Measure-Object F -Average).Average
    $row['Firm edges true'] = "$(($group | Measure-Object FirmAndTrue -Sum).Sum) of $(($group | Measure-Object Firm -Sum).Sum)"
    $row['Links on unrelated'] = ($unrelated | Measure-Object Edges -Average).Average
    $row['Cases with one firm'] = "$($unrelated.Where({ $_.Firm }).Count) of $($unrelated.Count)"
    [pscustomobject]$row
}
Write-Table @($summary) $OutputPath 'series'

$suite = @($runs).Where({ $_.Set -eq $sets[0].Name })
if (-not $suite) { return }
Assert-RecordedCase @($jobs).Where({ $_.Set -eq $sets[0].Name }).Stem '.links.csv'
$peer = Import-Recorded series
$beside = foreach ($group in Group-Row $suite Family) {
    $theirs = $peer.Where({ $_.Case -in $group.Case })
    $measure, $own, $recorded = $group[0].Family -eq 'unrelated' ? ('false links', $group.Edges, $theirs.Links) : ('F', $group.F, $theirs.F)
    [pscustomobject]@{
        Family = $group[0].Family; Measure = $measure
        'Default method' = ($own | Measure-Object -Average).Average; 'PCMCI+' = ($recorded | Measure-Object -Average).Average
    }
}
Write-Table @($beside) $OutputPath 'series-peer'
