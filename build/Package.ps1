# Packs the module for PSResourceGet and the engine for NuGet, into out/.
param([switch] $NoBuild)
. $PSScriptRoot/Common.ps1

if (-not $NoBuild) { & $PSScriptRoot/Build.ps1 }
Export-ModulePackage $Out
Invoke-Dotnet 'pack', (Join-Path $Root 'src/Engine'), '--configuration', 'Release', '--no-build', '--output', $Out, '--verbosity', 'quiet'
Write-Output 'The packages are', (Join-Path $Out "CausalDiscovery.$(Get-ModuleVersion).nupkg"), (Join-Path $Out "CausalDiscovery.Engine.$(Get-ModuleVersion).nupkg")
