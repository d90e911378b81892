# The three methods beside other programs' recorded results, on the very cases that those were run on.
param(
    [Parameter(Mandatory)] [string] $OutputPath,
    [Parameter(Mandatory)] [string] $NetworkPath,
    [string] $CasePath = (Join-Path $OutputPath 'cases'),
    [string[]] $Network,
    [switch] $Quick,
    [int] $ThrottleLimit = [Environment]::ProcessorCount
)
. $PSScriptRoot/Cases.ps1

$records = @(Import-Recorded peers).Where({
        (-not $Network -or $_.Case.Split('-')[0] -in $Network) -and (-not $Quick -or $_.Case -match '-h10-n1000-s1$|^confounded.*-n5000-|-s1-m5$')
    })
if (-not $records) { return "Skipped: the peers have no case of $($Network -join ', ')." }

$stems = @(Get-Case $CasePath ($records.Case | Get-Unique) $NetworkPath)
if (-not $stems) { return }
Assert-RecordedCase $stems '.truth.txt'

$recordsOf = $records | Group-Object Case -AsHashTable
$graphPath = [IO.Directory]::CreateDirectory((Join-Path $OutputPath 'graphs')).FullName
$work = foreach ($stem in $stems) {
    $case = Split-Path $stem -Leaf
    @{
        Case = $case; Peers = $recordsOf[$case]; Name = $case.Split('-')[0]; Stem = $stem; GraphPath = $graphPath
        Suite = $case -match '-m\d+$' ? 'missing' : $case -like 'confounded*' ? 'confounded' : 'paper'
    }
}

$runs = Invoke-InParallel $work -ThrottleLimit $ThrottleLimit {
    param([hashtable] $Work)
    $truth = Import-Pag -LiteralPath "$($Work.Stem).truth.txt"
    $graphs = Get-MethodGraph (Import-CategoricalData -LiteralPath "$($Work.Stem).csv" -ThrottleLimit 1 -WarningAction Ignore)
    $graphs.Global | Export-Pag -LiteralPath (Join-Path $Work.GraphPath "$($Work.Case).txt") -AsIs
    foreach ($method in $graphs.Keys) {
        # The paper scores the graph as it was learned. A graph that is not ancestral has no PAG to score as well.
        $graph = $graphs[$method]
        $ancestral = [int](Test-AncestralGraph $graph -WarningAction Ignore)
        $score = Compare-CausalGraph $truth $graph -Summary
        $pag = $ancestral ? (ConvertTo-Pag $graph | Compare-CausalGraph $truth -Summary) : $null
        [pscustomobject]@{
            Suite = $Work.Suite; Network = $Work.Name; Case = $Work.Case; Method = $method
            Precision = $score.Precision; Recall = $score.Recall; F = $score.F; Ancestral = $ancestral; 'PAG F' = $pag.F; Distance = $pag.Distance
            '<-> claimed' = ($pag ?? $score).Bidirected; '<-> right' = ($pag ?? $score).BidirectedRight; '<-> true' = $score.BidirectedInReference
        }
    }

    # The peers' graphs were scored in the same way.
    foreach ($peer in $Work.Peers) {
        $row = [ordered]@{ Suite = $Work.Suite; Network = $Work.Name; Case = $Work.Case; Method = "peer: $($peer.Method)" }
        foreach ($measure in $peer.PSObject.Properties | Select-Object -Skip 2) { $row[$measure.Name] = $measure.Value ? [double]$measure.Value : $null }
        [pscustomobject]$row
    }
}
$runs | Export-Csv -LiteralPath (Join-Path $OutputPath 'peers-runs.csv') -UseQuotes AsNeeded

# A row for each method in the runs. A measure that some run lacks is left blank.
function Measure-Method([object[]] $Run, [string] $Label) {
    foreach ($group in Group-Row $Run Method) {
        $row = [ordered]@{ Cases = $Label; Count = $group.Count; Method = $group[0].Method }
        foreach ($column in $group[0].PSObject.Properties.Name | Select-Object -Skip 4) {
            $known = $group.Where({ $null -ne $_.$column })
            $row[$column] = $known.Count -eq $group.Count ? ($known.$column | Measure-Object -Average).Average : $null
        }
        [pscustomobject]$row
    }
}

# A peer that has only some of the cases gets rows of its own, beside the module's methods on those same cases.
function Measure-Fairly([object[]] $Run, [string] $Label) {
    $count = @(Group-Row $Run Case).Count
    $partial = @(Group-Row $Run Method).Where({ $_.Count -lt $count })
    $names = $partial.ForEach({ $_[0].Method })
    Measure-Method $Run.Where({ $_.Method -notin $names }) $Label
    foreach ($peer in $partial) {
        $own = $peer.Case
        Measure-Method ($Run.Where({ $_.Method -in 'SearchAndScore', 'Global' -and $_.Case -in $own }) + $peer) "$Label, those of $($peer[0].Method -replace '^peer: ')"
    }
}

Write-Table @(foreach ($suite in Group-Row $runs Suite) { Measure-Fairly $suite $suite[0].Suite }) $OutputPath 'peers'
$null = Write-Table @(foreach ($part in Group-Row $runs Suite, Network) { Measure-Fairly $part "$($part[0].Suite): $($part[0].Network)" }) $OutputPath 'peers-by-network'
