# Runs Pester on the staged module in this process, and writes the counts as JSON.
param(
    [Parameter(Mandatory)] [string] $Pester,
    [string] $ResultPath,
    [string[]] $ExcludeTag = @(),
    [string[]] $Path = (Join-Path (Split-Path $PSScriptRoot) 'tests/Pester')
)

Import-Module $Pester -ErrorAction Stop

# Pester reads brackets in its paths, and in the current folder's, as wildcards.
$Path = $Path.ForEach({ [WildcardPattern]::Escape([IO.Path]::GetFullPath($_, $PWD)) })
Set-Location -LiteralPath ([IO.Path]::GetTempPath())
$result = Invoke-Pester -Path $Path -ExcludeTagFilter $ExcludeTag -PassThru
if (-not $result.TotalCount) { throw 'Pester ran no tests.' }
if ($ResultPath) {
    $null = [IO.Directory]::CreateDirectory((Split-Path $ResultPath))
    @{
        Passed  = $result.PassedCount
        Failed  = $result.FailedCount + $result.FailedBlocksCount + $result.FailedContainersCount
        Skipped = $result.SkippedCount
    } | ConvertTo-Json | Set-Content -LiteralPath $ResultPath
}
