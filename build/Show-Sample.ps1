# The body of the Demo task.
. $PSScriptRoot/Common.ps1
Import-Module $Manifest

$pag = Import-CategoricalData -LiteralPath (Join-Path $ModuleFolder 'Samples/incidents.csv') | Invoke-CausalDiscovery
$pag | Out-String -Width 100
'What may cause an outage:'
$pag | Get-PossibleCause Outage | Out-String -Width 100

foreach ($name in 'incidents.txt', 'incidents.svg', 'incidents.html') {
    $pag | Export-Pag -LiteralPath (Join-Path $Out $name)
    "Wrote $(Join-Path $Out $name)"
}
