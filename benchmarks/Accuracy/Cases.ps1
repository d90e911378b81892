# Finds benchmark cases: a table Name.csv beside its true PAG, Name.truth.txt.
. $PSScriptRoot/Common.ps1

# The paths, without extension, of the cases whose name matches the regular expression.
function Get-CaseStem([string] $Folder, [string] $Pattern) {
    if (-not [IO.Directory]::Exists($Folder)) { return }
    Get-ChildItem -LiteralPath $Folder -Filter *.csv | Where-Object BaseName -Match $Pattern | Sort-Object BaseName | ForEach-Object { Join-Path $_.DirectoryName $_.BaseName }
}
