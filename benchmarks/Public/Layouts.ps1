# Turns downloaded files into the plain tables that the benchmarks read.

# Gives the path of the item as the benchmarks read it: -Received if that needs no change, or else -Ready.
function ConvertTo-Layout([string] $Item, [string] $Received, [string] $Ready) {
    switch -Wildcard ($Item) {
        'ordered' { Write-OrderedTable $Received $Ready }
        'events/*' { Write-EventLog $Received $Ready }
        'incidents' { Write-PetShop $Received $Ready }
        'tables/house-votes-84.data' { Write-Text $Ready (@("Class,$((1..16).ForEach({ "Vote$_" }) -join ',')") + [IO.File]::ReadAllLines($Received)) }
        default { return $Received }
    }
    $Ready
}

# A path that ends in .gz is compressed.
function Write-Text([string] $Path, [string[]] $Line) {
    $null = [IO.Directory]::CreateDirectory([IO.Path]::GetDirectoryName($Path))
    $stream = [IO.File]::Create($Path)
    if ($Path.EndsWith('.gz')) { $stream = [IO.Compression.GZipStream]::new($stream, [IO.Compression.CompressionLevel]::Fastest) }
    try { $stream.Write([Text.Encoding]::UTF8.GetBytes([string]::Join("`n", $Line) + "`n")) }
    finally { $stream.Dispose() }
}

function Write-OrderedTable([string] $Received, [string] $Ready) {
    foreach ($file in [IO.Directory]::GetFiles($Received)) { Write-Text (Join-Path $Ready "$([IO.Path]::GetFileName($file)).gz") ([IO.File]::ReadAllLines($file)) }
}

# The row and column of each cell that is not 0, in a NumPy file of a square matrix of 8-byte numbers.
function Read-NumpyPair([string] $Path) {
    $bytes = [IO.File]::ReadAllBytes($Path)
    $headerStart = 10
    $header = [Text.Encoding]::ASCII.GetString($bytes, $headerStart, [BitConverter]::ToUInt16($bytes, $headerStart - 2))
    if ($header -notmatch "'<[if]8', 'fortran_order': (\w+), 'shape': \((\d+), \2\)") { throw "$Path holds no square matrix of 8-byte numbers." }

    $size = [int]$Matches[2]
    $rowStep, $columnStep = $Matches[1] -eq 'True' ? (1, $size) : ($size, 1)
    $cells = [long[]]::new($size * $size)
    [Buffer]::BlockCopy($bytes, $headerStart + $header.Length, $cells, 0, 8 * $cells.Length)
    for ($row = 0; $row -lt $size; $row++) {
        for ($column = 0; $column -lt $size; $column++) {
            if ($cells[$row * $rowStep + $column * $columnStep]) { , ($row, $column) }
        }
    }
}

# Writes alarms.csv.gz, truth.csv, and topology.csv if the log has one.
function Write-EventLog([string] $Received, [string] $Ready) {
    foreach ($archive in [IO.Directory]::GetFiles($Received, '*.tar.gz')) {
        $stream = [IO.Compression.GZipStream]::new([IO.File]::OpenRead($archive), [IO.Compression.CompressionMode]::Decompress)
        try { [Formats.Tar.TarFile]::ExtractToDirectory($stream, $Received, $false) }
        finally { $stream.Dispose() }
    }

    $files = [IO.Directory]::GetFiles($Received, '*', 'AllDirectories')
    Write-Text "$Ready/alarms.csv.gz" ([IO.File]::ReadAllLines(($files -match 'alarm\.csv$')[0]))
    Write-Text "$Ready/truth.csv" (@('cause,effect') + (Read-NumpyPair ($files -match '(dag|true_graph)\.npy$')[0] | ForEach-Object { $_ -join ',' }))
    foreach ($file in $files -match 'topology\.npy$') {
        $links = Read-NumpyPair $file | Where-Object { $_[0] -ne $_[1] } | ForEach-Object { ($_ | Sort-Object) -join ',' } | Select-Object -Unique
        Write-Text "$Ready/topology.csv" (@('device_a,device_b') + $links)
    }
}

# The three header rows become names of the form SERVICE|METRIC|STATISTIC. The fourth row only names the time, which is in whole seconds.
function Write-PetShopTable([string] $Source, [string] $Destination) {
    $lines = [IO.File]::ReadAllLines($Source)
    $services, $metrics, $statistics = $lines[0..2].ForEach({ , $_.Split(',') })
    $names = (1..($services.Count - 1)).ForEach({ "$($services[$_])|$($metrics[$_])|$($statistics[$_])" })
    Write-Text $Destination (@("unix_timestamp,$($names -join ',')") + ($lines[4..($lines.Count - 1)] -replace '^(\d+)\.0,', '$1,'))
}

# Writes normal.csv.gz, a table for each incident, truth.csv and calls.csv.
function Write-PetShop([string] $Received, [string] $Ready) {
    Write-PetShopTable "$Received/noissue/metrics.csv" "$Ready/normal.csv.gz"

    $folders = 'test', 'train' | ForEach-Object { [IO.Directory]::GetDirectories("$Received/$_") | Sort-Object }
    $number = 0
    $truth = foreach ($folder in $folders) {
        $name = 'incident{0:00}' -f ++$number
        Write-PetShopTable "$folder/metrics.csv" "$Ready/$name.csv.gz"
        $fault = [IO.File]::ReadAllText("$folder/target.json") | ConvertFrom-Json
        "$name,$($fault.target.node)|$($fault.target.metric)|$($fault.target.agg),$($fault.root_cause.node)"
    }
    Write-Text "$Ready/truth.csv" (@('incident,symptom,service') + $truth)

    $callees, $rows = [IO.File]::ReadAllLines("$Received/graph.csv").ForEach({ , $_.Split(',') })
    $calls = foreach ($row in $rows) { (1..($row.Count - 1)).Where({ [double]$row[$_] }).ForEach({ "$($row[0]),$($callees[$_])" }) }
    Write-Text "$Ready/calls.csv" (@('caller,callee') + $calls)
}
