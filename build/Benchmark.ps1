# Runs the chosen benchmarks on the staged module. Tables and figures go to out/benchmarks, or with -Quick to out/benchmarks/quick.
[CmdletBinding()]
param(
    [string[]] $Part,
    [switch] $Quick,
    [string] $NetworkPath = (Join-Path $PSScriptRoot '../../shared/networks'),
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

& $PSScriptRoot/Build.ps1 -NoCompile:$NoCompile
$null = [IO.Directory]::CreateDirectory($settings.OutputPath)
foreach ($name in $chosen) {
    Write-Output "== $name"
    $script = Join-Path $Root 'benchmarks' $scripts[$name]
    $arguments = (Get-Command ([WildcardPattern]::Escape($script))).Parameters.Keys.Where({ $settings.ContainsKey($_) }).ForEach({ "-${_}:$(ConvertTo-Literal $settings[$_])" })
    $clock = [Diagnostics.Stopwatch]::StartNew()
    Invoke-Pwsh '-Command', "& $(ConvertTo-Literal $script) $arguments"
    Write-Output "$name took $([int]$clock.Elapsed.TotalSeconds) s."
}

Write-Output "The results are in $($settings.OutputPath)."
