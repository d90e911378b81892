# Root causes: the change suite, numbers and series that were pushed or left alone, real faults of two applications, and the time for 300 variables.
param(
    [Parameter(Mandatory)] [string] $OutputPath,
    [Parameter(Mandatory)] [string] $NetworkPath,
    [string] $CasePath = (Join-Path $OutputPath 'cases'),
    [ValidateSet('Change', 'Fresh', 'Numbers', 'Hosts', 'PetShop', 'SockShop', 'Quiet', 'Time')]
    [string[]] $Measure = @('Change', 'Fresh', 'Numbers', 'Hosts', 'PetShop', 'SockShop', 'Quiet', 'Time'),
    [int] $Replicates = 5,
    [switch] $Quick
)
. $PSScriptRoot/Cases.ps1
Add-Type -LiteralPath $PSScriptRoot/ShiftedModel.cs

$seeds = 1..($Quick ? 1 : $Replicates)
$quietly = @{ ThrottleLimit = 1; WarningAction = 'Ignore' }
$before, $after = 'before.csv', 'after.csv' | ForEach-Object { Join-Path $OutputPath $_ }

function Measure-Case([string] $Group, [string] $Name, [string[]] $Changed, [string] $Baseline, [string] $Incident) {
    $found = @(Find-RootCause $Baseline $Incident @quietly | ForEach-Object Variable)
    $right = $found.Where({ $_ -cin $Changed }).Count
    [pscustomobject]@{
        Group = $Group; Case = $Name; Changed = $Changed -join ' '; Found = $found -join ' '
        F = $Changed ? 2.0 * $right / ($found.Count + $Changed.Count) : $null
    }
}

# F is the mean over the cases in which something changed. Each case's answer is kept in NAME-cases.csv.
function Measure-Group([object[]] $Case, [string] $Heading, [string] $Name) {
    $Case | Export-Csv -LiteralPath (Join-Path $OutputPath "$Name-cases.csv") -UseQuotes AsNeeded
    foreach ($group in Group-Row $Case Group) {
        $changed, $unchanged = $group.Where({ $_.Changed }, 'Split')
        [pscustomobject]@{
            $Heading                  = $group[0].Group
            'Changed cases'           = $changed.Count
            F                         = ($changed.F | Measure-Object -Average).Average
            'Unchanged with a report' = "$($unchanged.Where({ $_.Found }).Count) of $($unchanged.Count)"
        }
    }
}

function Measure-Change([int] $SkippedSeeds, [string] $Name) {
    $networks = Select-Network $NetworkPath ($Quick ? 'alarm' : ('alarm', 'insurance', 'barley')) -OrOwn
    $cases = foreach ($rows in 50, 500) {
        $names = foreach ($network in $networks) {
            foreach ($changes in 0, 1, 3) { $seeds.ForEach({ "$network-c$changes-n$rows-s$($SkippedSeeds + $_)" }) }
        }
        foreach ($stem in Get-Case $CasePath $names $NetworkPath) {
            Measure-Case $rows (Split-Path $stem -Leaf) ([IO.File]::ReadAllLines("$stem.changed.txt")) "$stem.before.csv" "$stem.after.csv"
        }
    }
    Measure-Group $cases Rows $Name
}

# 20 variables and 2,000 rows, then 100 rows in which none, one or three are pushed by twice their noise.
function Measure-Number {
    $cases = foreach ($family in 'Linear', 'Curved', 'Skewed', 'Series') {
        foreach ($seed in $seeds) {
            $counts = $Quick ? (0, 1) : (0, 0, 0, 0, 1, 3)
            foreach ($place in 0..($counts.Count - 1)) {
                $model = [ShiftedModel]::new($family, 20, 100 * $seed + $place)
                $pushed = $model.Pick($counts[$place])
                $model.Write($before, 0, 2000, @(), 0)
                $model.Write($after, 2000, 100, $pushed, 2)
                Measure-Case $family "$family-$seed-$place" $pushed $before $after
            }
        }
    }
    Measure-Group $cases Family 'roots-numbers'
}

# The model of the sample metrics.csv, with nothing changed: four days are learned, and each later stretch is an incident.
function Measure-Host {
    $cases = foreach ($seed in $seeds) {
        $rows = & (Join-Path $PSScriptRoot '../../module/Samples/metrics.model.ps1') -Days ($Quick ? 5 : 6) -Seed (100 + $seed)
        $usual, $later = $rows.Where({ $_.Time -lt '2026-03-06' }, 'Split')
        $graph = $usual | Invoke-CausalDiscovery @quietly
        foreach ($stretch in $later | Group-Object { "$($_.Time.Substring(0, 10)) $([Math]::Floor([int]$_.Time.Substring(11, 2) / 3))" }) {
            $incidents = [ordered]@{
                'three hosts, three hours' = $stretch.Group
                'three hosts, one hour'    = $stretch.Group.Where({ [int]$_.Time.Substring(11, 2) % 3 -eq 0 })
                'one host, three hours'    = $stretch.Group.Where({ $_.Host -eq "web$(1 + $seed % 3)" })
            }
            foreach ($kind in $incidents.Keys) {
                [pscustomobject]@{ Group = $kind; Case = "$seed $($stretch.Name)"; Changed = ''; Found = (Find-RootCause $graph @($incidents[$kind]) @quietly) -join ' ' }
            }
        }
    }
    Measure-Group $cases Incident 'roots-hosts' | Select-Object Incident, 'Unchanged with a report'
}

function Measure-Rank([string] $Setting, [int[]] $Rank) {
    [pscustomobject]@{ Setting = $Setting; Faults = $Rank.Count; First = $Rank.Where({ $_ -eq 1 }).Count; 'In the first three' = $Rank.Where({ $_ -in 1..3 }).Count }
}

# A column is named SERVICE|METRIC|STATISTIC. The service is ranked among the columns of the symptom's metric and statistic.
function Measure-PetShop {
    $folder = Get-PublicData incidents -For "PetShop's faults"
    if (-not $folder) { return }

    $faults = Import-Csv -LiteralPath "$folder/truth.csv" | Select-Object -First ($Quick ? 2 : 1000)
    foreach ($map in @{ Graph = "$folder/calls.csv" }, @{}) {
        $ranks = foreach ($fault in $faults) {
            $ending = $fault.symptom.Substring($fault.symptom.IndexOf('|'))
            $ranked = Find-RootCause "$folder/normal.csv.gz" "$folder/$($fault.incident).csv.gz" -Column "*$ending" -Symptom $fault.symptom -All @map @quietly
            1 + [array]::IndexOf(@($ranked.Variable), $fault.service + $ending)
        }
        Measure-Rank ($map.Count ? 'PetShop, with the map of calls' : 'PetShop, no map') $ranks
    }
}

# A fault's folder is named SERVICE-RESOURCE, and a column SERVICE_METRIC.
function Measure-SockShop {
    $folder = Get-PublicData sock-shop-data -For "Sock Shop's faults"
    if (-not $folder) { return }

    $runs = Get-ChildItem -LiteralPath $folder -Directory | Get-ChildItem -Directory | Select-Object -First ($Quick ? 2 : 1000)
    $ranks = foreach ($run in $runs) {
        $roots = Find-RootCause (Join-Path $run 'normal.csv') (Join-Path $run 'anomalous.csv') @quietly
        $services = @($roots.Variable -replace '_.*' | Select-Object -Unique)
        1 + [array]::IndexOf($services, $run.Parent.Name.Split('-')[0])
    }
    Measure-Rank 'Sock Shop, no map' $ranks
}

# Real series without a fault: the last quarter of each run's five normal minutes, against the rest.
function Measure-Quiet {
    $folder = Get-PublicData sock-shop-data -For "Sock Shop's quiet runs"
    if (-not $folder) { return }

    $files = Get-ChildItem -LiteralPath $folder -Filter normal.csv -Recurse | Select-Object -First ($Quick ? 2 : 1000)
    $scores = foreach ($file in $files) {
        $times = (Import-Csv -LiteralPath $file).time
        (Find-RootCause $file -Since $times[0.75 * $times.Count] @quietly | Measure-Object Score -Maximum).Maximum ?? -1
    }
    [pscustomobject]@{ 'Quiet runs' = $scores.Count; 'With a report' = @($scores -ge 0).Count; 'With a score over 3' = @($scores -gt 3).Count }
}

# The baseline has 2,000 rows and is learned beforehand. Three variables are pushed in 100 rows, whose reading is timed too.
function Measure-Time {
    foreach ($family in 'Linear', 'Series') {
        $model = [ShiftedModel]::new($family, ($Quick ? 30 : 300), 1)
        $model.Write($before, 0, 2000, @(), 0)
        $model.Write($after, 2000, 100, $model.Pick(3), 2)
        $graph = Invoke-CausalDiscovery $before @quietly
        $runs = foreach ($run in 1..5) {
            $start = [Diagnostics.Process]::GetCurrentProcess().TotalProcessorTime
            $wall = Measure-Command { Find-RootCause $graph $after @quietly }
            [pscustomobject]@{ Wall = $wall.TotalSeconds; Cpu = ([Diagnostics.Process]::GetCurrentProcess().TotalProcessorTime - $start).TotalSeconds }
        }
        [pscustomobject]@{
            Family = $family; Variables = $graph.Variables.Count
            'First call, CPU s' = $runs[0].Cpu; 'Median, CPU s' = ($runs.Cpu | Sort-Object)[2]; 'Median, s' = ($runs.Wall | Sort-Object)[2]
        }
    }
}

$measurements = @{
    Change   = { Measure-Change 0 'roots-change' }
    Fresh    = { Measure-Change 100 'roots-fresh' }
    Numbers  = { Measure-Number }
    Hosts    = { Measure-Host }
    PetShop  = { Measure-PetShop }
    SockShop = { Measure-SockShop }
    Quiet    = { Measure-Quiet }
    Time     = { Measure-Time }
}

foreach ($name in $Measure) {
    $rows = @(& $measurements[$name])
    if ($rows) { Write-Table $rows $OutputPath "roots-$($name.ToLowerInvariant())" }
}
Remove-Item -LiteralPath $before, $after -ErrorAction Ignore
