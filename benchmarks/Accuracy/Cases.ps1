# Makes and finds benchmark cases. A case is a few files, such as Name.csv and Name.truth.txt, and its stem is their path without the ending.
. $PSScriptRoot/Common.ps1
Add-Type -LiteralPath (Join-Path $PSScriptRoot '../Suites/bin/Release/net8.0/CausalDiscovery.Suites.dll')

$NumericFamilies = 'linear', 'tight', 'skewed', 'curved', 'mixed'

# The rows of a file of benchmarks/Recorded.
function Import-Recorded([string] $Name) { Import-Csv -LiteralPath (Join-Path $PSScriptRoot "../Recorded/$Name.csv") }

# The stems of the named cases of the network, change and numeric suites. Those that the folder lacks are written.
# The cases of a network that cannot be had are left out, and the network is named as skipped.
function Get-Case([string] $Folder, [string[]] $Name, [string] $NetworkPath) {
    $networks = @{}
    foreach ($case in $Name) {
        $stem, $family, $isChange = (Join-Path $Folder $case), $case.Split('-')[0], ($case -match '-c\d+-')
        if ([IO.File]::Exists($stem + ($isChange ? '.changed.txt' : '.csv'))) { $stem; continue }
        if ($family -in $NumericFamilies) { [CausalDiscovery.Suites.NumericCase]::Write($Folder, $case); continue }

        if (-not $networks.ContainsKey($family)) { $networks[$family] = (Select-Network $NetworkPath $family) ? (Import-Network $NetworkPath $family) : $null }
        $suite = $isChange ? [CausalDiscovery.Suites.ChangeCase] : [CausalDiscovery.Suites.NetworkCase]
        if ($networks[$family]) { $suite::Write($Folder, $case, $networks[$family]) }
    }
}

# The stems of the cases whose name matches the regular expression: those that the peers were run on, and any others in the folder.
function Get-CaseStem([string] $Folder, [string] $Pattern, [string] $NetworkPath) {
    $null = Get-Case $Folder (@((Import-Recorded peers).Case | Get-Unique) -match $Pattern) $NetworkPath
    if (-not [IO.Directory]::Exists($Folder)) { return }
    Get-ChildItem -LiteralPath $Folder -Filter *.csv | Where-Object BaseName -Match $Pattern | Sort-Object BaseName | ForEach-Object { Join-Path $_.DirectoryName $_.BaseName }
}

# The peers' figures hold only for the very cases that they were run on. A checksum starts the SHA-256 of a case's table and truth.
function Assert-RecordedCase([string[]] $Stem, [string] $TruthEnding) {
    $recorded = Import-Recorded checksums | Group-Object Case -AsHashTable
    foreach ($one in $Stem) {
        $bytes = [Collections.Generic.List[byte]]::new([IO.File]::ReadAllBytes("$one.csv"))
        $bytes.AddRange([IO.File]::ReadAllBytes($one + $TruthEnding))
        $found = [Convert]::ToHexString([Security.Cryptography.SHA256]::HashData($bytes.ToArray()))
        if ($found.Substring(0, 12) -ne $recorded[(Split-Path $one -Leaf)].Checksum) {
            throw "$one.csv or its truth is not the case that the peers were run on. Delete it to have it made again."
        }
    }
}
