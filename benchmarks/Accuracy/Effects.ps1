# Effects: how often intervals and ranges hold the truth of the generating model, and how long a question takes.
param(
    [Parameter(Mandatory)] [string] $OutputPath,
    [Parameter(Mandatory)] [string] $NetworkPath,
    [ValidateSet('True', 'Learned', 'Speed')] [string[]] $Measure = @('True', 'Learned', 'Speed'),
    [string[]] $Network = @('alarm', 'insurance'),
    [int] $Replicates = 8,
    [switch] $Quick
)
. $PSScriptRoot/../Speed/Measurement.ps1

$Network = Select-Network $NetworkPath $Network -OrOwn
$suites = $Network + ($Quick ? 'mixed' : ('linear', 'tight', 'skewed', 'curved', 'mixed', 'series'))

# The method was developed on lower seeds.
$seeds = 101, ($Quick ? 1 : $Replicates)

function Invoke-Measurement([string] $Name, [string[]] $Argument) {
    Invoke-MeasuringProgram $Name $Argument -NetworkPath $NetworkPath -ScratchPath $OutputPath -Quick:$Quick
}

if ($Measure -contains 'True') { Write-Table @(Invoke-Measurement effects-true ($seeds + $suites)) $OutputPath 'effects-true' }
if ($Measure -contains 'Learned') { Write-Table @(Invoke-Measurement effects-learned ($seeds + $suites)) $OutputPath 'effects-learned' }
if ($Measure -contains 'Speed') {
    Write-Table @(Invoke-Measurement effects-speed ($Network + 'mixed' + ($Quick ? @() : ('curved', 'series')))) $OutputPath 'effects-speed'
    if (-not $Quick -and (Select-Network $NetworkPath pigs)) { Write-Table @(Invoke-Measurement effects-wide 'pigs') $OutputPath 'effects-wide' }
}
