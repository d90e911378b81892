# The default method beside tigramite's PCMCI+, in processor seconds on one thread. Both have the table loaded. Ours looks twenty times as far back.
# The variable PYTHON names a Python that can import tigramite.
param(
    [Parameter(Mandatory)] [string] $OutputPath,
    [string] $CasePath = (Join-Path $OutputPath 'series-cases'),
    [string] $Case = '-s1$',
    [switch] $Quick
)
. $PSScriptRoot/../Accuracy/SeriesCases.ps1
$python = & { . $PSScriptRoot/../../build/Common.ps1; Find-Python 'pandas, tigramite.pcmci' }
if (-not $python) { return 'Skipped: the time of PCMCI+. No Python here can import tigramite and pandas.' }

$names = foreach ($family in $SeriesFamilies) { foreach ($rows in 1000, 5000) { 1..3 | ForEach-Object { "$family-n$rows-s$_" } } }
$files = @(Get-SeriesCase $CasePath @($names -match ($Quick ? 'metrics-n1000-s1' : $Case))).ForEach({ "$_.csv" })

function Measure-Own([string] $File) {
    $data = Import-CategoricalData -LiteralPath $File -WarningAction Ignore
    $before = [Diagnostics.Process]::GetCurrentProcess().TotalProcessorTime
    $null = Invoke-CausalDiscovery $data -ThrottleLimit 1 -WarningAction Ignore
    ([Diagnostics.Process]::GetCurrentProcess().TotalProcessorTime - $before).TotalSeconds
}

# The first passes compile the code. Python's start and its imports are not counted either.
$null = ($files * 3).ForEach({ Measure-Own $_ })
$rows = foreach ($file in $files) {
    $own = (1..3 | ForEach-Object { Measure-Own $file } | Sort-Object)[1]
    $theirs = [double](& $python (Join-Path $PSScriptRoot pcmci.py) $file)
    if ($LASTEXITCODE -ne 0) { throw "pcmci.py failed with exit code $LASTEXITCODE." }
    [pscustomobject]@{ Case = Split-Path $file -LeafBase; 'Default method, s' = $own; 'PCMCI+, s' = $theirs; 'Times as fast' = $theirs / $own }
}
Write-Table @($rows) $OutputPath 'speed-pcmci'
