# Builds the module, installs it through a passing folder repository, and tries it in a fresh PowerShell.
[CmdletBinding()]
param(
    # A folder of modules. The default is the current user's, which PowerShell searches by itself.
    [string] $Destination = ($IsWindows ?
        (Join-Path ([Environment]::GetFolderPath('MyDocuments')) 'PowerShell/Modules') :
        [Management.Automation.Platform]::SelectProductNameForDirectory('USER_MODULES')),
    # Takes the module as it is staged.
    [switch] $NoBuild
)
. $PSScriptRoot/Common.ps1

if (-not $NoBuild) { & $PSScriptRoot/Build.ps1 }
$Destination = $PSCmdlet.GetUnresolvedProviderPathFromPSPath($Destination)
$installed = Join-Path $Destination 'CausalDiscovery' (Get-ModuleVersion)

Use-TemporaryFolder {
    param($folder)
    $packed, $repository, $saved = 'packed', 'repository', 'saved' | ForEach-Object { (New-Item -ItemType Directory (Join-Path $folder $_)).FullName }
    Export-ModulePackage $packed
    $name = Split-Path $folder -Leaf
    Register-PSResourceRepository $name $repository -Trusted
    try {
        Publish-PSResource -NupkgPath (Get-ChildItem $packed).FullName -Repository $name
        Save-PSResource CausalDiscovery -Repository $name -Path $saved -IncludeXml
    }
    finally { Unregister-PSResourceRepository $name }

    # Windows refuses the move while a PowerShell has the old files loaded, and so leaves them whole.
    if (Test-Path -LiteralPath $installed) {
        try { [IO.Directory]::Move($installed, "$installed.old") }
        catch { throw "$installed cannot be replaced. Close every PowerShell that has loaded the module, and try again. $_" }
        Remove-Item -LiteralPath "$installed.old" -Recurse -Force
    }
    Copy-Folder (Join-Path $saved 'CausalDiscovery' (Get-ModuleVersion)) $installed
}

Invoke-Pwsh '-CommandWithArgs', '$ErrorActionPreference = ''Stop''; Import-Module $args[0]; $null = Invoke-CausalDiscovery $args[1]',
    (Join-Path $installed 'CausalDiscovery.psd1'), (Join-Path $installed 'Samples/incidents.csv')
Write-Output "Installed in $installed. Start with: Get-Help about_CausalDiscovery"
if ($Destination.TrimEnd('/', '\') -notin $env:PSModulePath.Split([IO.Path]::PathSeparator)) {
    Write-Output "For PowerShell to find the module by itself, add $Destination to `$env:PSModulePath."
}
