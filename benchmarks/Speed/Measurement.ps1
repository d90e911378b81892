# Builds the program of this folder, and runs its measurements.
. $PSScriptRoot/../../build/Common.ps1
. $PSScriptRoot/../Accuracy/Common.ps1

Invoke-Dotnet 'build', $PSScriptRoot, '--configuration', 'Release', '--verbosity', 'quiet', '-consoleLoggerParameters:NoSummary' | Out-Host
$MeasuringProgram = Join-Path $PSScriptRoot 'bin/Release/net8.0/CausalDiscovery.Benchmarks.dll'

# Gives the rows of one measurement, which has a process of its own.
function Invoke-MeasuringProgram([string] $Name, [string[]] $Argument, [string] $NetworkPath, [string] $ScratchPath, [switch] $Quick) {
    $networkFolders = (Get-NetworkFolder $NetworkPath) -join [IO.Path]::PathSeparator
    Invoke-Dotnet (@($MeasuringProgram, $Name, $networkFolders, $ScratchPath, $Quick.IsPresent) + @($Argument).Where({ $_ })) | ConvertFrom-Json
}
