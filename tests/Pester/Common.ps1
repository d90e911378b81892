# Dot-source this in BeforeAll, and in BeforeDiscovery where a test is skipped without $Shared.
$Root = Split-Path (Split-Path $PSScriptRoot)
$Manifest = Join-Path $Root 'out/CausalDiscovery/CausalDiscovery.psd1'
$Sample = Join-Path $Root 'out/CausalDiscovery/Samples/incidents.csv'
$Shared = Join-Path (Split-Path $Root) 'shared'
$NoShared = -not (Test-Path -LiteralPath $Shared)
Import-Module $Manifest

function Get-Python { . (Join-Path $Root 'build/Common.ps1'); Find-Python }

function Get-EdgeText($Graph) { @($Graph.Edges | ForEach-Object ToString) }

# A PowerShell apart from the tests' own: it has the module, none of their variables, and nobody to prompt.
function New-Shell {
    $shell = [powershell]::Create()
    $null = $shell.AddCommand('Import-Module').AddArgument($Manifest).Invoke()
    $shell
}

# Starts a fresh process of the PowerShell that runs the tests, and gives all that it prints. $LASTEXITCODE is its exit code.
function Invoke-FreshPwsh {
    $ErrorActionPreference = 'Continue'
    $program, $rest = & { . (Join-Path $Root 'build/Common.ps1'); Get-PwshCommand } | ForEach-Object { $_ }
    $rest = @($rest).Where({ $_ })
    & $program @rest -NoProfile -NonInteractive @args 2>&1 | ForEach-Object ToString
}
