# Finds a network by name: in the folder given, among the project's own, or among the public ones.
. $PSScriptRoot/../Public/PublicData.ps1

$OwnNetworks = Join-Path $PSScriptRoot '../Networks'
$PaperNetworks = 'alarm', 'insurance', 'barley', 'mildew'

# The folders that may hold a network, in the order in which they are searched.
function Get-NetworkFolder([string] $Folder) {
    @($Folder, $OwnNetworks, (Join-Path $PublicData.Given 'networks'), (Join-Path $PublicData.Folder 'networks')).Where({ $_ })
}

# The network's file. A public one that cannot be had gives nothing, and is named as skipped.
function Find-Network([string] $Folder, [string] $Name) {
    foreach ($place in Get-NetworkFolder $Folder) {
        foreach ($file in (Join-Path $place "$Name.bif"), (Join-Path $place "$Name.bif.gz")) {
            if ([IO.File]::Exists($file)) { return $file }
        }
    }

    $item = "networks/$Name.bif.gz"
    if (-not (Get-PublicSource $item)) { throw "There is no $Name.bif or $Name.bif.gz in '$Folder'. Pass the folder of BIF files with -NetworkPath, or choose others with -Network." }
    Get-PublicData $item -For "the network $Name"
}

# Those of the networks that can be had. With -OrOwn, one of the project's own stands in if none can.
function Select-Network([string] $Folder, [string[]] $Name, [switch] $OrOwn) {
    $found = @($Name).Where({ Find-Network $Folder $_ })
    if ($found -or -not $OrOwn) { return $found }
    Write-Information "The network confoundedA stands in for $($Name -join ', ')." -InformationAction Continue
    'confoundedA'
}

function Import-Network([string] $Folder, [string] $Name) {
    $file = Find-Network $Folder $Name
    if (-not $file) { throw "The network $Name is absent. Allow its download, or pass its folder with -NetworkPath." }
    Import-BayesianNetwork -LiteralPath $file
}
