# Runs the main job on the sample, prints its PAG in plain words, and writes it to out/.
. $PSScriptRoot/Common.ps1

& $PSScriptRoot/Build.ps1
Invoke-Pwsh '-File', (Join-Path $PSScriptRoot 'Show-Sample.ps1')
