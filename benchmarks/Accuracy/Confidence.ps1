# How often claims of each confidence are true: on cases drawn from networks, and on real tables whose columns have an order in time.
param(
    [Parameter(Mandatory)] [string] $OutputPath,
    [Parameter(Mandatory)] [string] $NetworkPath,
    [string] $CasePath = (Join-Path $OutputPath 'cases'),
    [switch] $Quick,
    [string] $Case = ($Quick ? '^(alarm|insurance|confoundedA)-h\d+-n1000-s1$' : '^\w+-h\d+-n\d+-s\d$'),
    [int] $ThrottleLimit = [Environment]::ProcessorCount
)
. $PSScriptRoot/Cases.ps1

$Bands = 0.9, 0.8, 0.7, 0.6, 0.5, 0.3, 0

# For each variable of a network, the set of its ancestors.
function Get-Ancestor([string] $Name) {
    $nodes, $ancestors = (Import-Network $NetworkPath $Name).Nodes, @{}
    foreach ($node in $nodes) { $ancestors[$node.Name] = [Collections.Generic.HashSet[string]]::new([string[]]@($node.Parents)) }
    do {
        $before = ($ancestors.Values.ForEach('Count') | Measure-Object -Sum).Sum
        foreach ($node in $nodes) { foreach ($parent in $node.Parents) { $ancestors[$node.Name].UnionWith($ancestors[$parent]) } }
    } while (($ancestors.Values.ForEach('Count') | Measure-Object -Sum).Sum -gt $before)
    $ancestors
}

function Get-Share([object[]] $Edge) { if ($Edge) { $Edge.Where({ $_.IsTrue }).Count / [double]$Edge.Count } }

function Measure-Simulated([string[]] $Stem) {
    $ancestors = @{}
    $work = foreach ($one in $Stem) {
        $name = (Split-Path $one -Leaf).Split('-')[0]
        $ancestors[$name] ??= Get-Ancestor $name
        @{ Stem = $one; Ancestors = $ancestors[$name]; Suite = $name -in $PaperNetworks ? 'paper' : $name -like 'confounded*' ? 'confounded' : 'other networks' }
    }

    $edges = Invoke-InParallel $work -ThrottleLimit $ThrottleLimit {
        param([hashtable] $Work)
        $linked = (Import-Pag -LiteralPath "$($Work.Stem).truth.txt").Edges.ForEach({ "$($_.From) $($_.To)"; "$($_.To) $($_.From)" })
        foreach ($edge in (Invoke-CausalDiscovery -LiteralPath "$($Work.Stem).csv" -ThrottleLimit 1 -WarningAction Ignore).Edges) {
            $forward, $backward = $Work.Ancestors[$edge.To].Contains($edge.From), $Work.Ancestors[$edge.From].Contains($edge.To)
            $isLinked = "$($edge.From) $($edge.To)" -cin $linked
            $isTrue = switch ($edge.Type) {
                '-->' { $forward }
                'o->' { $isLinked -and -not $backward }
                '<->' { $isLinked -and -not $forward -and -not $backward }
                default { $isLinked }
            }
            [pscustomobject]@{ Suite = $Work.Suite; Type = $edge.Type; Confidence = $edge.Confidence; IsFirm = $edge.IsFirm; IsTrue = $isTrue }
        }
    }

    $suites = @(Group-Row $edges Suite)
    $firm = foreach ($suite in $suites) {
        $arrows, $hidden = $suite.Where({ $_.Type -eq '-->' }), $suite.Where({ $_.Type -eq '<->' -and $_.IsFirm })
        [pscustomobject]@{
            Suite = $suite[0].Suite; Cases = @($work | Where-Object Suite -EQ $suite[0].Suite).Count
            'All --> true' = Get-Share $arrows; 'Firm --> true' = Get-Share $arrows.Where({ $_.IsFirm })
            'True --> firm' = $arrows.Where({ $_.IsTrue -and $_.IsFirm }).Count / [double][Math]::Max(1, $arrows.Where({ $_.IsTrue }).Count)
            'Firm <->' = $hidden.Count; 'Of them true' = $hidden.Where({ $_.IsTrue }).Count
        }
    }
    Write-Table $firm $OutputPath 'confidence'

    $calibration = foreach ($suite in $suites) {
        foreach ($band in $suite | Group-Object { $edge = $_; $Bands.Where({ $edge.Confidence -ge $_ })[0] } | Sort-Object { - [double]$_.Name }) {
            $mean = ($band.Group.Confidence | Measure-Object -Average).Average
            [pscustomobject]@{ Suite = $suite[0].Suite; From = $band.Name; Edges = $band.Count; 'Mean confidence' = $mean; True = Get-Share $band.Group }
        }
    }
    Write-Table $calibration $OutputPath 'confidence-bands'
}

# orders.json has each table's tiers, with * for all other columns. They are model-labelled, in part from the source's knowledge files.
function Measure-Ordered([string] $Folder) {
    $orders = Get-Content -LiteralPath (Join-Path $PSScriptRoot '../Public/orders.json') -Raw | ConvertFrom-Json -AsHashtable
    $work = @($orders.Keys | Select-Object -First ($Quick ? 1 : $orders.Count) | ForEach-Object { @{ Path = Join-Path $Folder "$_.txt.gz"; Tiers = $orders[$_] } })
    $arrows = Invoke-InParallel $work -ThrottleLimit $ThrottleLimit {
        param([hashtable] $Work)
        $tierOf = @{}
        for ($tier = 0; $tier -lt $Work.Tiers.Count; $tier++) { foreach ($name in $Work.Tiers[$tier]) { $tierOf[$name] = $tier } }
        foreach ($edge in (Invoke-CausalDiscovery -LiteralPath $Work.Path -ThrottleLimit 1 -WarningAction Ignore).Edges.Where({ $_.Type -eq '-->' })) {
            [pscustomobject]@{ IsFirm = $edge.IsFirm; Steps = ($tierOf[$edge.To] ?? $tierOf['*']) - ($tierOf[$edge.From] ?? $tierOf['*']) }
        }
    }

    $rows = foreach ($isFirm in $true, $false) {
        $some = @($arrows).Where({ $_.IsFirm -eq $isFirm })
        [pscustomobject]@{ Arrows = $isFirm ? 'firm' : 'doubtful'; Forward = $some.Where({ $_.Steps -gt 0 }).Count; Backward = $some.Where({ $_.Steps -lt 0 }).Count }
    }
    Write-Table $rows $OutputPath 'confidence-ordered'
}

# Networks on which the confidence was not fitted.
$others = foreach ($network in 'andes', 'munin1', 'pathfinder', 'sachs') { (250, 1000, 5000, 20000).ForEach({ "$network-h10-n$_-s4" }) }
$null = Get-Case $CasePath ($others -match $Case) $NetworkPath

# The numeric suite's cases have a DAG of their own, and the part Numbers scores them.
$stems = @(Get-CaseStem $CasePath $Case $NetworkPath).Where({ -not [IO.File]::Exists("$_.dag.txt") })
if ($stems) { Measure-Simulated $stems } else { "Skipped: no case matches '$Case'." }

$ordered = Get-PublicData ordered -For 'the real tables with an order in time'
if ($ordered) { Measure-Ordered $ordered }
