# What the accuracy benchmarks share: the staged module, networks, parallel runs, scoring and tables.
$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
[cultureinfo]::CurrentCulture = [cultureinfo]::InvariantCulture
if (-not (Get-Module CausalDiscovery)) { Import-Module (Join-Path $PSScriptRoot '../../out/CausalDiscovery/CausalDiscovery.psd1') }
. $PSScriptRoot/Networks.ps1

$Methods = 'Miic', 'SearchAndScore', 'Global'

# Calls the action with each item, several at a time, where this file's functions are defined. The output keeps the items' order.
function Invoke-InParallel([object[]] $Item, [scriptblock] $Action, [int] $ThrottleLimit) {
    $common, $code, $results, $done = (Join-Path $PSScriptRoot 'Common.ps1'), "$Action", [object[]]::new($Item.Count), 0
    0..($Item.Count - 1) | ForEach-Object -ThrottleLimit $ThrottleLimit -Parallel {
        . $using:common
        try { @{ Index = $_; Output = @(& ([scriptblock]::Create($using:code)) ($using:Item)[$_]) } }
        catch { @{ Failure = $_ } }
    } | ForEach-Object {
        if ($_.ContainsKey('Failure')) { throw $_.Failure }
        $results[$_.Index] = $_.Output
        if (++$done % [Math]::Ceiling($Item.Count / 5) -eq 0) { Write-Information "$done of $($Item.Count) done" -InformationAction Continue }
    }
    foreach ($result in $results) { $result }
}

# Each method's graph, before its PAG. Each method is the start of the next, so one run gives all three.
function Get-MethodGraph($Data) {
    $last = (Invoke-CausalDiscovery $Data -Method Global -ThrottleLimit 1 -WarningAction Ignore).Previous
    $stages = @{}
    for ($graph = $last; $graph; $graph = $graph.Previous) { $stages["$($graph.Stage)"] = $graph }
    [ordered]@{ Miic = $stages.Miic; SearchAndScore = $stages.EdgeOrientation; Global = $last }
}

# The mean, and half the width of its 95% interval by Student's t.
function Measure-Interval([double[]] $Value) {
    $stats = $Value | Measure-Object -Average -StandardDeviation
    $inverse = 1 / ($Value.Count - 1)
    $t = 1.95996 + $inverse * (2.37227 + $inverse * (2.8225 + $inverse * (2.55585 + $inverse * 1.58953)))
    $stats.Average, ($t * $stats.StandardDeviation / [Math]::Sqrt($Value.Count))
}

# The rows with equal values of the properties, in the order in which the groups first occur.
function Group-Row([object[]] $Row, [string[]] $Property) {
    $groups = [ordered]@{}
    foreach ($one in $Row) {
        $key = @(foreach ($name in $Property) { $one.$name }) -join '|'
        $groups[$key] ??= [Collections.Generic.List[object]]::new()
        $groups[$key].Add($one)
    }
    foreach ($group in $groups.Values) { , $group.ToArray() }
}

# Writes Name.csv and Name.md, and gives the Markdown.
function Write-Table([object[]] $Row, [string] $Folder, [string] $Name) {
    $Row | Export-Csv -LiteralPath (Join-Path $Folder "$Name.csv") -UseQuotes AsNeeded
    $columns = $Row[0].PSObject.Properties.Name
    $lines = @(
        "| $($columns -join ' | ') |"
        "|$('---|' * $columns.Count)"
        foreach ($one in $Row) { "| $($one.PSObject.Properties.ForEach({ $_.Value -is [double] ? $_.Value.ToString('0.000') : "$($_.Value)" }) -join ' | ') |" }
    )
    Set-Content -LiteralPath (Join-Path $Folder "$Name.md") -Value $lines
    $lines + ''
}

# One row for each method: its accuracy on a table drawn from a cell of figure 2 or 3.
function Measure-SweepRun([hashtable] $Cell, $Data, [int] $Replicate) {
    foreach ($method in (Get-MethodGraph $Data).GetEnumerator()) {
        $score = Compare-CausalGraph $Cell.Truth $method.Value -Summary -WarningAction Stop
        [pscustomobject]@{
            Network = $Cell.Name; Hidden = $Cell.Percent; Rows = $Data.RowCount; Replicate = $Replicate; Method = $method.Key
            Precision = $score.Precision; Recall = $score.Recall; F = $score.F
        }
    }
}
