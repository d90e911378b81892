# Tests the HTML report in a headless browser, which it installs if it must and may.
. $PSScriptRoot/Common.ps1
. $PSScriptRoot/Browser.ps1

$env:CHROME_BIN = Get-Browser -Install
if (-not $env:CHROME_BIN) { throw $NoBrowserAdvice }
Invoke-Dotnet 'test', (Join-Path $Root 'tests/Browser'), '--configuration', 'Release'
