# Event logs: the public ones, simulated ones, and the time and memory that long ones take. Scale needs 500 MB of disk.
param(
    [Parameter(Mandatory)] [string] $OutputPath,
    [ValidateSet('Public', 'Simulated', 'Unrelated', 'Scale')] [string[]] $Measure = @('Public', 'Simulated', 'Unrelated', 'Scale'),
    [int] $Replicates = 10,
    [switch] $Quick
)
. $PSScriptRoot/../Speed/Measurement.ps1

# The method was developed on lower seeds.
$seeds = 101, ($Quick ? 1 : $Replicates)

function Invoke-Measurement([string] $Name, [string[]] $Argument) {
    Invoke-MeasuringProgram $Name $Argument -ScratchPath $OutputPath -Quick:$Quick
}

if ($Measure -contains 'Public') {
    $logs = @('contest', 'microwave', 'wireless' | ForEach-Object { Get-PublicData "events/$_" -For "the public log $_" })
    if ($logs) { Write-Table @(Invoke-Measurement events-public $logs) $OutputPath 'events-public' }
}

if ($Measure -contains 'Simulated') {
    $bands, $families = @(Invoke-Measurement events-simulated $seeds).Where({ $_.PSObject.Properties['Confidence'] }, 'Split')
    Write-Table @($families) $OutputPath 'events-simulated'
    Write-Table @($bands) $OutputPath 'events-confidence'
}

if ($Measure -contains 'Unrelated') { Write-Table @(Invoke-Measurement events-unrelated $seeds) $OutputPath 'events-unrelated' }

if ($Measure -contains 'Scale') {
    $csv = Join-Path $OutputPath 'events.csv'

    # Events, hosts and days.
    $shapes = $Quick ? '50000:100:30' : ('1000000:100:30', '1000000:100:3000', '1000000:100000:30', '10000000:1000:30')
    try {
        $rows = foreach ($shape in $shapes) {
            Invoke-Measurement write-events $shape, $csv
            Invoke-Measurement events-scale $shape, $csv
        }
        Write-Table @($rows) $OutputPath 'events-scale'
    }
    finally { Remove-Item -LiteralPath $csv -ErrorAction Ignore }
}
