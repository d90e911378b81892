# What tiers from the true order add. A variable's tier is the length of the longest chain of causes that leads to it.
param(
    [Parameter(Mandatory)] [string] $OutputPath,
    [Parameter(Mandatory)] [string] $NetworkPath,
    [string] $CasePath = (Join-Path $OutputPath 'cases'),
    [string[]] $Network = ('alarm', 'insurance'),
    [switch] $Quick,
    [string] $Case = ($Quick ? '(-h10|confounded.-h0)-n1000-s1$' : '-h\d+-n\d+-s\d$'),
    [int] $ThrottleLimit = [Environment]::ProcessorCount
)
. $PSScriptRoot/Cases.ps1

$work = foreach ($name in Select-Network $NetworkPath $Network -OrOwn) {
    $nodes, $depth = (Import-Network $NetworkPath $name).Nodes, @{}
    foreach ($sweep in $nodes) {
        foreach ($node in $nodes) { $depth[$node.Name] = 1 + ($node.Parents.ForEach({ [int]$depth[$_] }) | Measure-Object -Maximum).Maximum }
    }
    foreach ($stem in Get-CaseStem $CasePath "^(?=$name-).*($Case)" $NetworkPath) { @{ Network = $name; Stem = $stem; Depth = $depth } }
}
if (-not $work) { return "Skipped: no case matches '$Case'." }

$runs = Invoke-InParallel $work -ThrottleLimit $ThrottleLimit {
    param([hashtable] $Work)
    $truth = Import-Pag -LiteralPath "$($Work.Stem).truth.txt"
    $data = Import-CategoricalData -LiteralPath "$($Work.Stem).csv" -ThrottleLimit 1 -WarningAction Ignore
    $tiers = @($truth.Variables | Group-Object { $Work.Depth[$_] } | Sort-Object { [int]$_.Name } | ForEach-Object { , @($_.Group) })
    foreach ($method in 'SearchAndScore', 'Global') {
        $without, $with = foreach ($knowledge in (New-CausalKnowledge), (New-CausalKnowledge -Tier $tiers)) {
            Invoke-CausalDiscovery $data -Method $method -Knowledge $knowledge -ThrottleLimit 1 -WarningAction Ignore
        }
        [pscustomobject]@{
            Network = $Work.Network; Method = $method; Case = Split-Path $Work.Stem -Leaf
            F = (Compare-CausalGraph $truth $without.Previous -Summary).F; 'F with tiers' = (Compare-CausalGraph $truth $with.Previous -Summary).F
            'PAG F' = (Compare-CausalGraph $truth $without -Summary).F; 'PAG F with tiers' = (Compare-CausalGraph $truth $with -Summary).F
        }
    }
}

$means = foreach ($group in Group-Row $runs Network, Method) {
    $row = [ordered]@{ Network = $group[0].Network; Method = $group[0].Method; Cases = $group.Count }
    foreach ($column in 'F', 'F with tiers', 'PAG F', 'PAG F with tiers') { $row[$column] = ($group.$column | Measure-Object -Average).Average }
    [pscustomobject]$row
}
Write-Table $means $OutputPath 'tiers'
