#Requires -Version 7.4
<#
.SYNOPSIS
Builds, tests and runs CausalDiscovery. Each task is a script in build/.

.EXAMPLE
dotnet tool exec PowerShell -y -- build.ps1 Test
#>
param(
    [ValidateSet('Build', 'Test', 'TestReport', 'Benchmark', 'Demo', 'Package', 'Install', 'Refresh')]
    [string] $Task = 'Build'
)

$ErrorActionPreference = 'Stop'
& (Join-Path $PSScriptRoot "build/$Task.ps1") @args
