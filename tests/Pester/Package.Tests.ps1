BeforeAll {
    . $PSScriptRoot/Common.ps1
    $version = (Get-Module CausalDiscovery).Version
    $modules = Join-Path $TestDrive 'my [new] modules'

    # PSResourceGet keeps its list of repositories under XDG_DATA_HOME.
    $saved = @{ XDG_DATA_HOME = $env:XDG_DATA_HOME; PSModulePath = $env:PSModulePath }
    $env:XDG_DATA_HOME = "$(New-Item -ItemType Directory (Join-Path $TestDrive 'home'))"

    function Get-Entry([string] $Package) {
        $zip = [IO.Compression.ZipFile]::OpenRead((Join-Path $Root "out/$Package.$version.nupkg"))
        try { $zip.Entries.FullName } finally { $zip.Dispose() }
    }
}

AfterAll { foreach ($name in $saved.Keys) { Set-Item "Env:$name" $saved[$name] } }

# The PowerShell 7.4 of the tests has no PSResourceGet.
Describe 'Packaging' -Tag NotOn74 {
    It 'packs every staged file, and the engine with its documentation' {
        $printed = Invoke-FreshPwsh -File (Join-Path $Root 'build.ps1') Package -NoBuild
        $LASTEXITCODE | Should -Be 0 -Because "$printed"

        $folder = Split-Path $Manifest
        $packed = Get-Entry CausalDiscovery
        [IO.Directory]::GetFiles($folder, '*', 'AllDirectories').ForEach({ [IO.Path]::GetRelativePath($folder, $_).Replace('\', '/') }).Where({ $_ -notin $packed }) | Should -BeNullOrEmpty
        (Get-Entry CausalDiscovery.Engine) -like 'lib/*' | Should -Be 'lib/net8.0/CausalDiscovery.Engine.dll', 'lib/net8.0/CausalDiscovery.Engine.xml'
    }

    # On Windows this would install the module for the real user.
    It 'installs as the README says' -Skip:$IsWindows {
        $commands = (Get-Content -LiteralPath (Join-Path $Root README.md)) -match '^\w+-PSResource' -join "`n"

        # Install-PSResource writes under HOME, whatever XDG_DATA_HOME says.
        $realHome, $env:HOME = $env:HOME, $env:XDG_DATA_HOME
        try { $printed = Invoke-FreshPwsh -Command "`$ErrorActionPreference = 'Stop'; Set-Location -LiteralPath '$($Root.Replace("'", "''"))'; $commands" }
        finally { $env:HOME = $realHome }

        $LASTEXITCODE | Should -Be 0 -Because "$printed"
        Join-Path $env:XDG_DATA_HOME '.local/share/powershell/Modules/CausalDiscovery' $version 'CausalDiscovery.Engine.dll' | Should -Exist
    }

    It 'installs through a folder repository, over an earlier copy' {
        $stale = Join-Path ([IO.Directory]::CreateDirectory("$modules/CausalDiscovery/$version")) 'stale.dll'
        [IO.File]::WriteAllText($stale, '')
        $printed = Invoke-FreshPwsh -File (Join-Path $Root 'build.ps1') Install -Destination $modules -NoBuild
        $LASTEXITCODE | Should -Be 0 -Because "$printed"
        Test-Path -LiteralPath $stale | Should -BeFalse
        (Get-ChildItem -LiteralPath "$modules/CausalDiscovery").Name | Should -Be "$version"
    }

    It 'loads by itself in a fresh PowerShell outside the checkout, does the main job and has its help' {
        $env:PSModulePath = $modules
        $printed = Invoke-FreshPwsh -WorkingDirectory $TestDrive -Command @"
            `$ErrorActionPreference = 'Stop'
            [cultureinfo]::CurrentUICulture = 'de-DE'
            Invoke-CausalDiscovery 'my [new] modules/CausalDiscovery/$version/Samples/incidents.csv' | Export-Pag graph.svg
            (Get-Module CausalDiscovery).ModuleBase
            Get-Help about_CausalDiscovery
            Get-Help Export-Pag -Full
"@
        $LASTEXITCODE | Should -Be 0 -Because "$printed"
        $printed[0] | Should -Be (Join-Path $modules 'CausalDiscovery' $version)
        "$printed" | Should -Match 'LONG DESCRIPTION.*Example 1: Draw a picture'
        (Get-Content "$TestDrive/graph.svg" -Raw).TrimEnd() | Should -BeExactly (Invoke-CausalDiscovery $Sample | Export-Pag -Format Svg)
    }
}
