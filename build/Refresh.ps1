# After a change to a cmdlet or a public type: rewrites the help pages' syntax and metadata, and the record of the public surface.
param([switch] $NoCompile)
. $PSScriptRoot/Common.ps1

& $PSScriptRoot/Build.ps1 -NoCompile:$NoCompile -NoHelp
Invoke-Pwsh '-File', (Join-Path $PSScriptRoot 'Update-Records.ps1')
& $PSScriptRoot/Help/Export-Help.ps1 (Join-Path $ModuleFolder 'en-US')
Write-Output 'Review the changes with git diff. A line that has left tests/PublicSurface.txt breaks those who relied on it.'
