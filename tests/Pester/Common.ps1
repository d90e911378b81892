# Dot-source this in BeforeAll, and in BeforeDiscovery where a test is skipped without $Shared.
$Root = Split-Path (Split-Path $PSScriptRoot)
$Manifest = Join-Path $Root 'out/CausalDiscovery/CausalDiscovery.psd1'
$Sample = Join-Path $Root 'out/CausalDiscovery/Samples/incidents.csv'
$Shared = Join-Path (Split-Path $Root) 'shared'
$NoShared = -not (Test-Path -LiteralPath $Shared)
Import-Module $Manifest

function Get-EdgeText($Graph) { @($Graph.Edges | ForEach-Object ToString) }
