# Compiles the cmdlets and stages the importable module in out/CausalDiscovery.
param([switch] $NoCompile, [switch] $NoHelp)
. $PSScriptRoot/Common.ps1

$project = Join-Path $Root 'src/CausalCmdlets'
if (-not $NoCompile) {
    Invoke-Dotnet 'build', $project, '--configuration', 'Release', '--verbosity', 'quiet', '-consoleLoggerParameters:NoSummary'
}

if (Test-Path -LiteralPath $ModuleFolder) { Remove-Item -LiteralPath $ModuleFolder -Recurse -Force }
Copy-Folder (Join-Path $Root 'module') $ModuleFolder
foreach ($file in [IO.Directory]::GetFiles((Join-Path $project 'bin/Release/net8.0'), '*.dll') + (Join-Path $Root 'LICENSE')) {
    [IO.File]::Copy($file, (Join-Path $ModuleFolder ([IO.Path]::GetFileName($file))))
}
& $PSScriptRoot/PrivateReferences.ps1 $ModuleFolder

# Each library that ships brings the licence files of its package.
$assets = Get-Content -LiteralPath (Join-Path $project 'obj/project.assets.json') -Raw | ConvertFrom-Json -AsHashtable
foreach ($match in [regex]::Matches([IO.File]::ReadAllText((Join-Path $ModuleFolder 'THIRD-PARTY-NOTICES.md')), '(?m)^\| `.+?` \| (\S+) (\S+) \|')) {
    $package, $version = $match.Groups[1, 2].Value
    $library = $assets.libraries["$package/$version"] ?? $(throw "module/THIRD-PARTY-NOTICES.md names $package $version, which the build does not use. Bring it up to date.")
    $source = $assets.packageFolders.Keys.ForEach({ Join-Path $_ $library.path }).Where({ [IO.Directory]::Exists($_) })[0]
    foreach ($name in $library.files -match '^(LICENSE|NOTICE|THIRD-PARTY)[^/]*$') {
        [IO.File]::Copy((Join-Path $source $name), (Join-Path ([IO.Directory]::CreateDirectory("$ModuleFolder/Licenses/$package")) $name))
    }
}

if (-not $NoHelp) { & $PSScriptRoot/Help/Export-Help.ps1 (Join-Path $ModuleFolder 'en-US') }
