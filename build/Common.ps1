# Paths and helpers that the tasks share.
Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

$Root = Split-Path $PSScriptRoot
$Out = Join-Path $Root 'out'
$ModuleFolder = Join-Path $Out 'CausalDiscovery'
$Manifest = Join-Path $ModuleFolder 'CausalDiscovery.psd1'

function Invoke-Dotnet([string[]] $Arguments) {
    & dotnet @Arguments
    if ($LASTEXITCODE -ne 0) { throw "dotnet $($Arguments[0]) failed with exit code $LASTEXITCODE." }
}

# The command line that starts this PowerShell again. As a .NET tool it has no executable of its own.
function Get-PwshCommand {
    $name = [IO.Path]::GetFileNameWithoutExtension([Environment]::ProcessPath)
    if ($name -eq 'dotnet') { [Environment]::ProcessPath, (Join-Path $PSHOME 'pwsh.dll') } else { , @([Environment]::ProcessPath) }
}

# A loaded module locks its files on Windows, so the tasks load it in a process of its own.
function Invoke-Pwsh([string[]] $Arguments) {
    $program, $rest = (Get-PwshCommand) + @('-NoProfile', '-NonInteractive') + $Arguments
    & $program @rest
    if ($LASTEXITCODE -ne 0) { throw "pwsh failed with exit code $LASTEXITCODE." }
}

function Get-PesterManifest {
    $project = Join-Path $PSScriptRoot 'Tools.csproj'
    Invoke-Dotnet 'restore', $project, '--verbosity', 'quiet' | Out-Host
    $found = (Invoke-Dotnet 'msbuild', $project, '-getProperty:NuGetPackageRoot,PesterVersion' | ConvertFrom-Json).Properties
    Join-Path $found.NuGetPackageRoot "pester/$($found.PesterVersion)/tools/Pester.psd1"
}
