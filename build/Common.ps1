# Paths and helpers that the tasks share.
Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'

$Root = Split-Path $PSScriptRoot
$Out = Join-Path $Root 'out'
$ModuleFolder = Join-Path $Out 'CausalDiscovery'
$Manifest = Join-Path $ModuleFolder 'CausalDiscovery.psd1'
$HelpPages = Join-Path $Root 'docs/cmdlets'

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

# The path of a Python that can import the modules, or nothing. Windows calls it python or py, and its python3 may only open the Store.
function Find-Python([string] $Module = 'pathlib') {
    $programs = ($env:PYTHON ?? ('python3', 'python', 'py')) | ForEach-Object { Get-Command $_ -CommandType Application -ErrorAction Ignore }
    foreach ($program in $programs) {
        & $program -c "import $Module" *>$null
        if ($LASTEXITCODE -eq 0) { return $program.Source }
    }
}

function Get-PesterManifest {
    $project = Join-Path $PSScriptRoot 'Tools.csproj'
    Invoke-Dotnet 'restore', $project, '--verbosity', 'quiet' | Out-Host
    $found = (Invoke-Dotnet 'msbuild', $project, '-getProperty:NuGetPackageRoot,PesterVersion' | ConvertFrom-Json).Properties
    Join-Path $found.NuGetPackageRoot "pester/$($found.PesterVersion)/tools/Pester.psd1"
}

function Get-ModuleVersion { (Import-PowerShellDataFile -LiteralPath $Manifest).ModuleVersion }

# Copy-Item would read brackets in the destination as a wildcard.
function Copy-Folder([string] $Source, [string] $Destination) {
    foreach ($file in [IO.Directory]::GetFiles($Source, '*', 'AllDirectories')) {
        $copy = Join-Path $Destination ([IO.Path]::GetRelativePath($Source, $file))
        $null = [IO.Directory]::CreateDirectory([IO.Path]::GetDirectoryName($copy))
        [IO.File]::Copy($file, $copy, $true)
    }
}

# For tools that take no literal paths, since the checkout's own may hold brackets.
function Use-TemporaryFolder([scriptblock] $Action) {
    $temporary = [IO.Directory]::CreateTempSubdirectory('CausalDiscovery-')
    try { & $Action $temporary.FullName }
    finally { $temporary.Delete($true) }
}

function Export-ModulePackage([string] $PackageFolder) {
    Use-TemporaryFolder {
        param($folder)
        Copy-Folder $ModuleFolder (Join-Path $folder 'CausalDiscovery')
        Compress-PSResource (Join-Path $folder 'CausalDiscovery') (New-Item -ItemType Directory (Join-Path $folder 'packed'))
        Copy-Folder (Join-Path $folder 'packed') $PackageFolder
    }
}
