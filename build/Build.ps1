# Compiles the cmdlets and stages the importable module in out/CausalDiscovery.
param([switch] $NoCompile)
. $PSScriptRoot/Common.ps1

$project = Join-Path $Root 'src/CausalCmdlets'
if (-not $NoCompile) {
    Invoke-Dotnet 'build', $project, '--configuration', 'Release', '--verbosity', 'quiet', '-consoleLoggerParameters:NoSummary'
}

if (Test-Path -LiteralPath $ModuleFolder) { Remove-Item -LiteralPath $ModuleFolder -Recurse -Force }
$null = [IO.Directory]::CreateDirectory($ModuleFolder)
@(
    Get-ChildItem -LiteralPath (Join-Path $Root 'module')
    Get-ChildItem -LiteralPath (Join-Path $project 'bin/Release/net8.0') -Filter *.dll
    Get-Item -LiteralPath (Join-Path $Root 'LICENSE')
) | Copy-Item -Destination $ModuleFolder -Recurse
