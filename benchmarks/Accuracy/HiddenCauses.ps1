# Hidden causes of groups: how often they are found, how often one is claimed where nothing is hidden, and what the search costs.
param(
    [Parameter(Mandatory)] [string] $OutputPath,
    [Parameter(Mandatory)] [string] $NetworkPath,
    [string] $CasePath = (Join-Path $OutputPath 'cases'),
    [ValidateSet('Planted', 'Dense', 'Nothing', 'Networks', 'Votes', 'Time')] [string[]] $Measure = @('Planted', 'Dense', 'Nothing', 'Networks', 'Votes', 'Time'),
    [int] $Replicates = 5,
    [int] $FirstSeed = 21,
    [switch] $Quick
)
. $PSScriptRoot/Cases.ps1
Add-Type -LiteralPath $PSScriptRoot/PlantedCauses.cs

# The method was developed on lower seeds.
$seeds = $FirstSeed..($FirstSeed + ($Quick ? 0 : $Replicates - 1))
$quietly = @{ ThrottleLimit = 1; WarningAction = 'Ignore' }

function Get-FirmCause($Table) { (Invoke-CausalDiscovery $Table @quietly).HiddenCauses.Where({ $_.IsFirm }) }

function Measure-Shared([string[]] $One, [string[]] $Other) { $One.Where({ $_ -cin $Other }).Count }

# For each size and seed: the group's members, and the firm causes that were found.
function Invoke-Planted([string] $Shape, [string] $Kind, [int[]] $Size) {
    $file = Join-Path $OutputPath 'planted.csv'
    foreach ($members in $Quick ? $Size[0] : $Size) {
        foreach ($seed in $seeds) {
            $table = [PlantedCauses]::$Shape($Kind, $members, 2000, 100 * $seed + $members)
            $table.Write($file)
            @{ Members = $table.Members; Causes = @(Get-FirmCause $file) }
        }
    }
    Remove-Item -LiteralPath $file
}

function Measure-Planted {
    foreach ($kind in 'categories', 'numbers', 'curved', 'mixed') {
        $cases = @(Invoke-Planted Hidden $kind (4..10))
        $found = @(foreach ($case in $cases) {
                $case.Causes.Where({ (Measure-Shared $_.Variables $case.Members) -ge 0.8 * $case.Members.Count }, 'First') |
                    ForEach-Object { (Measure-Shared $_.Variables $case.Members) / $_.Variables.Count }
            })
        [pscustomobject]@{ Planted = $kind; Cases = $cases.Count; Found = $found.Count; 'Named members true' = ($found | Measure-Object -Average).Average }
    }
}

function Measure-Dense {
    foreach ($kind in 'categories', 'numbers', 'mixed') {
        $cases = @(Invoke-Planted Dense $kind (4, 5, 6, 8))
        [pscustomobject]@{ Dense = $kind; Cases = $cases.Count; 'With a firm group' = $cases.Where({ $_.Causes }).Count }
    }
}

function Measure-Nothing([string] $Suite, [string[]] $Family, [int[]] $Rows, [int[]] $Seed) {
    $names = @(foreach ($one in $Family) { foreach ($count in $Rows) { $Seed.ForEach({ "$one-h0-n$count-s$_" }) } }) | Select-Object -First ($Quick ? 2 : 1000)
    $stems = @(Get-Case $CasePath $names $NetworkPath)
    $claimed = $stems.Where({ Get-FirmCause "$_.csv" }) | Split-Path -Leaf
    if ($stems) { [pscustomobject]@{ 'Nothing hidden' = $Suite; Cases = $stems.Count; 'With a firm group' = @($claimed).Count; Which = $claimed -join ', ' } }
}

# A variable is found if a firm group has three of its children, and they are half of the group.
function Measure-Network {
    foreach ($name in Select-Network $NetworkPath ($Quick ? 'alarm' : ('alarm', 'insurance', 'barley'))) {
        $network = Import-Network $NetworkPath $name
        foreach ($hidden in $network.Variables) {
            $children = @($network.Nodes.Where({ $hidden -cin $_.Parents }).ForEach('Name'))
            if ($children.Count -lt 4) { continue }
            $found = $seeds.Where({
                    $causes = @(Get-FirmCause ($network | New-NetworkSample 5000 -Seed $_ -Hidden $hidden))
                    $causes.Where({ (Measure-Shared $_.Variables $children) -ge [Math]::Max(3, $_.Variables.Count / 2) })
                })
            [pscustomobject]@{ Network = $name; Hidden = $hidden; Children = $children.Count; Samples = $seeds.Count; Found = $found.Count }
        }
    }
}

# Each state counts for the party that has most of its rows.
function Measure-Vote {
    $file = Get-PublicData tables/house-votes-84.data -For 'the votes'
    if (-not $file) { return }

    $graph = Import-CategoricalData -LiteralPath $file -ExcludeColumn Class @quietly | Invoke-CausalDiscovery @quietly
    $rows = $graph | Get-HiddenCause -AddColumn -Data (Import-CategoricalData -LiteralPath $file @quietly) | ConvertFrom-CategoricalData
    $following = $rows | Group-Object Hidden1 | ForEach-Object { ($_.Group | Group-Object Class | Measure-Object Count -Maximum).Maximum } | Measure-Object -Sum
    $cause = $graph.HiddenCauses[0]
    [pscustomobject]@{ Votes = $cause.Variables.Count; Confidence = $cause.Confidence; States = $cause.States.Count; 'Rows that follow the party' = $following.Sum / $rows.Count }
}

# The cells of the paper suite, on one thread. The search says when it begins and ends.
function Measure-Time {
    $search = [Diagnostics.Stopwatch]::new()
    $context = [CausalDiscovery.RunContext]@{
        Threads   = 1
        OnVerbose = { param([string] $Text) if ($Text -like '*of groups begins*') { $search.Restart() } elseif ($Text -like '*of groups found*') { $search.Stop() } }
    }
    $cells = foreach ($name in Select-Network $NetworkPath ($Quick ? 'alarm' : $PaperNetworks) -OrOwn) {
        $network = Import-Network $NetworkPath $name
        foreach ($percent in 0, 10, 20) {
            foreach ($rows in $Quick ? 250 : (250, 1000, 5000, 20000)) {
                $hidden = [string[]]@($network.Variables | Get-Random -Shuffle -SetSeed ($rows + $percent) | Select-Object -First ([int]($network.Variables.Count * $percent / 100)))
                $runs = foreach ($run in 1..3) {
                    $table = $network.Sample($rows, $seeds[0], $hidden)
                    $whole = Measure-Command { [CausalDiscovery.Learning.Discovery]::Learn($table, 'Global', $null, $context) }
                    [pscustomobject]@{ Search = $search.Elapsed.TotalMilliseconds; Rest = ($whole - $search.Elapsed).TotalMilliseconds }
                }
                [pscustomobject]@{ Network = $name; Search = ($runs.Search | Measure-Object -Minimum).Minimum; Rest = ($runs.Rest | Measure-Object -Minimum).Minimum }
            }
        }
    }

    foreach ($group in @(Group-Row $cells Network) + , $cells) {
        $spent, $rest = 'Search', 'Rest' | ForEach-Object { ($group.$_ | Measure-Object -Average).Average }
        [pscustomobject]@{ Network = ($group.Network | Select-Object -Unique) -join ', '; 'Search, ms' = $spent; 'The rest, ms' = $rest; Added = $spent / $rest }
    }
}

$measurements = @{
    Planted  = { Measure-Planted }
    Dense    = { Measure-Dense }
    Nothing  = {
        Measure-Nothing paper $PaperNetworks (250, 1000, 5000, 20000) $seeds
        Measure-Nothing numeric $NumericFamilies (1000, 5000, 20000) ($seeds | Select-Object -First 2)
    }
    Networks = { Measure-Network }
    Votes    = { Measure-Vote }
    Time     = { Measure-Time }
}

foreach ($name in $Measure) {
    $rows = @(& $measurements[$name])
    if ($rows) { Write-Table $rows $OutputPath "hidden-$($name.ToLowerInvariant())" }
}
