# What figures 2 and 3 share: the grid of networks, hidden shares and sizes, and its tables and plot.
. $PSScriptRoot/Common.ps1
. $PSScriptRoot/Plot.ps1

function Get-SweepCell([string] $NetworkPath, [string[]] $Network, [switch] $Quick) {
    if (-not $Network) { $Network = $Quick ? ('alarm', 'insurance') : $PaperNetworks }
    foreach ($name in Select-Network $NetworkPath $Network -OrOwn) {
        $model = Import-Network $NetworkPath $name
        foreach ($percent in $Quick ? (0, 20) : (0, 5, 10, 20)) {
            @{ Name = $name; Network = $model; Percent = $percent; Sizes = $Quick ? (100, 1000, 5000) : (100, 250, 1000, 5000, 20000) }
        }
    }
}

# The cell with a random choice of hidden variables, their true PAG, and a seed to which a size's position can be added.
function Select-HiddenVariable([hashtable] $Cell, [int] $Draw) {
    $seed = ($Draw * 100 + $Cell.Percent) * 100
    $hidden = @($Cell.Network.Variables | Get-Random -Shuffle -SetSeed $seed | Select-Object -First ([Math]::Round($Cell.Network.Variables.Count * $Cell.Percent / 100)))
    $Cell + @{ Seed = $seed; Hidden = $hidden; Truth = ConvertTo-Mag $Cell.Network -Hidden $hidden | ConvertTo-Pag }
}

# Reads the runs back from Name-runs.csv, so that the tables and the plot can be made again without them.
function Write-Sweep([string] $Folder, [string] $Name, [string] $Title) {
    $runs = Import-Csv -LiteralPath (Join-Path $Folder "$Name-runs.csv")
    $points = foreach ($group in Group-Row $runs Network, Hidden, Rows, Method) {
        $point = [ordered]@{ Network = $group[0].Network; Hidden = [int]$group[0].Hidden; Rows = [int]$group[0].Rows; Method = $group[0].Method; Runs = $group.Count }
        foreach ($measure in 'Precision', 'Recall', 'F') { $point[$measure], $point["${measure}Margin"] = Measure-Interval $group.$measure }
        [pscustomobject]$point
    }
    $null = Write-Table $points $Folder $Name
    New-SweepPlot $points ($Title -f $points[0].Runs) | Set-Content -LiteralPath (Join-Path $Folder "$Name.svg")

    $summary = foreach ($network in Group-Row $points Network) {
        $row = [ordered]@{ 'Precision / recall / F' = $network[0].Network }
        foreach ($method in Group-Row $network Method) {
            $row[$method[0].Method] = ($method | Measure-Object Precision, Recall, F -Average).Average.ForEach('ToString', '0.000') -join ' / '
        }
        [pscustomobject]$row
    }
    Write-Table $summary $Folder "$Name-summary"
}
