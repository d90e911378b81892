# Loads the staged module in this process, and rewrites the files that describe it.
. $PSScriptRoot/Common.ps1
. $PSScriptRoot/Surface.ps1

Import-Module $Manifest
foreach ($command in Get-Command -Module CausalDiscovery -CommandType Cmdlet) {
    $path = Join-Path $HelpPages "$command.md"
    $text = Format-HelpPage $command (Read-HelpPage $path)
    [IO.File]::WriteAllText($path, $text)
    if ($text.Contains($MissingProse)) { Write-Warning "Replace $MissingProse in $path." }
}

[IO.File]::WriteAllText((Join-Path $Root 'tests/PublicSurface.txt'), ((Get-PublicSurface) -join "`n") + "`n")
