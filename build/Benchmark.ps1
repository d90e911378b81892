# Runs the chosen benchmarks on the staged module. Tables and figures go to out/benchmarks, or with -Quick to out/benchmarks/quick.
[CmdletBinding()]
param(
    [string[]] $Part,
    [switch] $Quick,
    [string] $NetworkPath = (Join-Path $PSScriptRoot '../benchmarks/Networks'),
    [string] $DataPath,
    [switch] $Offline,
    [uri] $Mirror,
    [string] $CasePath,
    [string] $Case,
    [string[]] $Network,
    [ValidateRange(2, 1000)] [int] $Replicates,
    [ValidateRange(1, 1024)] [int] $ThrottleLimit,
    [string[]] $Measure,
    [string[]] $Resampling,
    [switch] $Redraw,
    [switch] $NoCompile
)
. $PSScriptRoot/Common.ps1

# A part is a script in benchmarks/. It is given -OutputPath and -NetworkPath, and the other parameters above, if it declares them.
$scripts = [ordered]@{
    Toy        = 'Accuracy/ToyModels.ps1'
    Figure2    = 'Accuracy/Figure2.ps1'
    Figure3    = 'Accuracy/Figure3.ps1'
    Peers      = 'Accuracy/Peers.ps1'
    Numbers    = 'Accuracy/Numbers.ps1'
    Series     = 'Accuracy/Series.ps1'
    Monitors   = 'Accuracy/Monitoring.ps1'
    Events     = 'Accuracy/Events.ps1'
    Sachs      = 'Accuracy/Sachs.ps1'
    Confidence = 'Accuracy/Confidence.ps1'
    Effects    = 'Accuracy/Effects.ps1'
    Roots      = 'Accuracy/RootCauses.ps1'
    Hidden     = 'Accuracy/HiddenCauses.ps1'
    Tiers      = 'Accuracy/Tiers.ps1'
    Stability  = 'Accuracy/Stability.ps1'
    Speed      = 'Speed/Speed.ps1'
    Pcmci      = 'Speed/Pcmci.ps1'
}

function ConvertTo-Literal($Value) {
    if ($Value -is [switch]) { return "`$$Value" }
    $Value.ForEach({ "'$([Management.Automation.Language.CodeGeneration]::EscapeSingleQuotedStringContent($_))'" }) -join ','
}

# From another shell, a list arrives as one string with commas.
$chosen = $Part ? $Part.Split(',') : $scripts.Keys
foreach ($name in $chosen) {
    if (-not $scripts.Contains($name)) { throw "There is no part '$name'. The parts are $($scripts.Keys -join ', ')." }
}

$settings = [hashtable]::new($PSBoundParameters, [StringComparer]::OrdinalIgnoreCase)
$settings.OutputPath = Join-Path $Out ($Quick ? 'benchmarks/quick' : 'benchmarks')
$settings.NetworkPath = $PSCmdlet.GetUnresolvedProviderPathFromPSPath($NetworkPath)
if ($CasePath) { $settings.CasePath = $PSCmdlet.GetUnresolvedProviderPathFromPSPath($CasePath) }
if ($Measure) { $settings.Measure = $Measure.Split(',') }
if ($Network) { $settings.Network = $Network.Split(',') }

# A folder that already holds the public data takes the place of their sources. benchmarks/Public/PublicData.ps1 reads these variables.
$given = $DataPath ? $PSCmdlet.GetUnresolvedProviderPathFromPSPath($DataPath) : (Join-Path (Split-Path $Root) 'shared')
if ($DataPath -and -not [IO.Directory]::Exists($given)) { throw "There is no folder '$given'. Leave out -DataPath to have the public data downloaded." }
if ($Mirror -and $Mirror.Scheme -notin 'http', 'https') { throw "-Mirror takes an address that starts with http:// or https://, not '$Mirror'." }
$variables = @{
    BENCHMARK_DATA     = $given
    BENCHMARK_DOWNLOAD = "$(-not $Offline -and ($Mirror -or -not [IO.Directory]::Exists($given)))"
    BENCHMARK_MIRROR   = "$Mirror"
}
$preamble = $variables.GetEnumerator().ForEach({ "`$env:$($_.Key) = $(ConvertTo-Literal $_.Value);" })

& $PSScriptRoot/Build.ps1 -NoCompile:$NoCompile
$suites = Join-Path $Root 'benchmarks/Suites'
if (-not $NoCompile -or -not [IO.File]::Exists("$suites/bin/Release/net8.0/CausalDiscovery.Suites.dll")) {
    Invoke-Dotnet 'build', $suites, '--configuration', 'Release', '--verbosity', 'quiet', '-consoleLoggerParameters:NoSummary'
}

$null = [IO.Directory]::CreateDirectory($settings.OutputPath)
$skipped, $failed = @(), @()
foreach ($name in $chosen) {
    Write-Output "== $name"
    $script = Join-Path $Root 'benchmarks' $scripts[$name]
    $arguments = (Get-Command ([WildcardPattern]::Escape($script))).Parameters.Keys.Where({ $settings.ContainsKey($_) }).ForEach({ "-${_}:$(ConvertTo-Literal $settings[$_])" })
    $clock = [Diagnostics.Stopwatch]::StartNew()
    try {
        Invoke-Pwsh '-Command', "$preamble & $(ConvertTo-Literal $script) $arguments" | ForEach-Object {
            if ($_ -match '^Skipped: (.*)') { $skipped += "  ${name}: $($Matches[1])" }
            $_
        }
    }
    catch { $failed += $name }
    Write-Output "$name took $([int]$clock.Elapsed.TotalSeconds) s."
}

if ($skipped) { Write-Output '== Skipped' ($skipped | Select-Object -Unique) }
Write-Output "The results are in $($settings.OutputPath)."
if ($failed) { throw "These parts failed, each with its error above: $($failed -join ', ')." }
