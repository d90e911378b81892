# The three methods beside other programs' recorded results, on the very cases that those were run on.
param(
    [Parameter(Mandatory)] [string] $OutputPath,
    [Parameter(Mandatory)] [string] $NetworkPath,
    [string] $CasePath = (Join-Path $OutputPath 'cases'),
    [string[]] $Network,
    [switch] $Quick,
    [int] $ThrottleLimit = [Environment]::ProcessorCount
)
. $PSScriptRoot/Common.ps1

$shared = Join-Path $PSScriptRoot '../../../shared'
$reference = Join-Path $shared 'reference/results.jsonl'
if (-not [IO.File]::Exists($reference)) { return 'Skipped: the folder ../shared/reference, with the results of the peers, is absent.' }

$cases = @([IO.File]::ReadLines($reference) | ConvertFrom-Json -AsHashtable | Where-Object {
        (-not $Network -or $_.case.Split('-')[0] -in $Network) -and (-not $Quick -or $_.case -match '-h10-n1000-s1$|^confounded.*-n5000-|-s1-m5$')
    })
if (-not $cases) { return "Skipped: the peers have no case of $($Network -join ', ')." }

$absent = @($cases.case.Where({ -not [IO.File]::Exists((Join-Path $CasePath "$_.csv")) }))
if ($absent) {
    if (-not (Get-Command python3 -ErrorAction Ignore)) { return "Skipped: $($absent.Count) cases are not in '$CasePath', and making them takes python3. Pass their folder with -CasePath." }
    Write-Output "Making $($absent.Count) cases in '$CasePath'."
    $env:NETWORKS = $NetworkPath
    & python3 -B (Join-Path $shared 'tools/make_case.py') $CasePath @absent
    if ($LASTEXITCODE -ne 0) { throw "make_case.py failed with exit code $LASTEXITCODE." }
}

$networks = @{}
$graphPath = [IO.Directory]::CreateDirectory((Join-Path $OutputPath 'graphs')).FullName
$work = foreach ($case in $cases) {
    $name = $case.case.Split('-')[0]
    $networks[$name] ??= Import-Network $NetworkPath $name
    @{
        Case = $case.case; Peers = $case.edges; Name = $name; Network = $networks[$name]; Stem = Join-Path $CasePath $case.case; GraphPath = $graphPath
        Suite = $case.case -match '-m\d+$' ? 'missing' : $name -like 'confounded*' ? 'confounded' : 'paper'
    }
}

$runs = Invoke-InParallel $work -ThrottleLimit $ThrottleLimit {
    param([hashtable] $Work)
    $truth = Import-Pag -LiteralPath "$($Work.Stem).truth.txt"
    $derived = ConvertTo-Mag $Work.Network -Hidden $Work.Network.Variables.Where({ $_ -cnotin $truth.Variables }) | ConvertTo-Pag
    if (Compare-CausalGraph $truth $derived) { throw "The true PAG of $($Work.Case) differs from the one that the module derives." }

    $graphs = Get-MethodGraph (Import-CategoricalData -LiteralPath "$($Work.Stem).csv" -ThrottleLimit 1 -WarningAction Ignore)
    $graphs.Global | Export-Pag -LiteralPath (Join-Path $Work.GraphPath "$($Work.Case).txt") -AsIs
    foreach ($peer in $Work.Peers.Keys) { $graphs["peer: $peer"] = New-CausalGraph $Work.Peers[$peer] $truth.Variables }
    foreach ($method in $graphs.Keys) {
        # The paper scores the graph as it was learned. A graph that is not ancestral has no PAG to score as well.
        $graph, $givesPag = $graphs[$method], ($method -in 'peer: fci', 'peer: gfci', 'peer: boss-fci', 'peer: lv-dumb')
        $ancestral = $givesPag ? $null : [int](Test-AncestralGraph $graph -WarningAction Ignore)
        $score = Compare-CausalGraph $truth $graph -Summary
        $pag = $givesPag ? $score : $ancestral ? (ConvertTo-Pag $graph | Compare-CausalGraph $truth -Summary) : $null
        [pscustomobject]@{
            Suite = $Work.Suite; Network = $Work.Name; Case = $Work.Case; Method = $method
            Precision = $score.Precision; Recall = $score.Recall; F = $score.F; Ancestral = $ancestral; 'PAG F' = $pag.F; Distance = $pag.Distance
            '<-> claimed' = ($pag ?? $score).Bidirected; '<-> right' = ($pag ?? $score).BidirectedRight; '<-> true' = $score.BidirectedInReference
        }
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
