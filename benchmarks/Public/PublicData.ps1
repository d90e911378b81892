# Finds other people's networks and data, and downloads them where that is allowed.
# sources.csv lists the files of each item. An item that is a single file has no name under File.

# build/Benchmark.ps1 sets the variables. A part that is run by itself downloads nothing.
$PublicData = @{
    Given    = $env:BENCHMARK_DATA ?? (Join-Path $PSScriptRoot '../../../shared')
    Folder   = Join-Path $PSScriptRoot '../../out/data'
    Download = $env:BENCHMARK_DOWNLOAD -eq 'True'
    Mirror   = $env:BENCHMARK_MIRROR
    Sources  = Join-Path $PSScriptRoot 'sources.csv'

    # Why a server could not be reached, so that a part waits for it only once.
    Failures = @{}
}

# build/Benchmark.ps1 repeats these lines at its end.
function Write-Skipped([string] $Text) { Write-Information "Skipped: $Text" -InformationAction Continue }

function Get-PublicSource([string] $Item) { Import-Csv -LiteralPath $PublicData.Sources | Where-Object Item -EQ $Item }

# The path of an item. If it cannot be had, this gives nothing, and says that the work named in -For is skipped.
function Get-PublicData([string] $Item, [string] $For) {
    $given, $downloaded = $PublicData.Given, $PublicData.Folder | ForEach-Object { [IO.Path]::GetFullPath((Join-Path $_ $Item)) }
    foreach ($path in $given, $downloaded) {
        if ([IO.Path]::Exists($path)) { return $path }
    }

    if (-not $PublicData.Download) { return Write-Skipped "$For. $Item is absent, and downloads are off." }
    try { Save-PublicData $Item $downloaded }
    catch [Net.Http.HttpRequestException] { return Write-Skipped "$For. $Item could not be downloaded: $($_.Exception.Message)" }
    $downloaded
}

# The item is put together beside its place and then moved there, so it is whole or absent.
function Save-PublicData([string] $Item, [string] $Destination) {
    . $PSScriptRoot/Layouts.ps1
    $sources = @(Get-PublicSource $Item)
    if (-not $sources) { throw "$($PublicData.Sources) lists no '$Item'." }

    $draft = [IO.Directory]::CreateDirectory("$Destination.$([IO.Path]::GetRandomFileName()).part")
    try {
        $received = Join-Path $draft.FullName 'received'
        foreach ($source in $sources) {
            $file = [IO.Path]::Combine($received, $source.File)
            $null = [IO.Directory]::CreateDirectory([IO.Path]::GetDirectoryName($file))
            [IO.File]::WriteAllBytes($file, (Receive-CheckedFile $source.Url $source.Sha256))
        }

        $ready = ConvertTo-Layout $Item $received (Join-Path $draft.FullName 'ready')
        if ([IO.File]::Exists($ready)) { [IO.File]::Move($ready, $Destination) } else { [IO.Directory]::Move($ready, $Destination) }
        Write-Information "Downloaded $Item." -InformationAction Continue
    }
    finally { $draft.Delete($true) }
}

function Receive-CheckedFile([uri] $Url, [string] $Sha256) {
    if ($PublicData.Mirror) { $Url = "$($PublicData.Mirror.TrimEnd('/'))/$($Url.Host)$($Url.AbsolutePath)" }
    $bytes = Receive-File $Url
    $found = [Convert]::ToHexString([Security.Cryptography.SHA256]::HashData($bytes))
    if ($found -ne $Sha256) {
        throw "$Url is not the file that was measured: its SHA-256 is $($found.ToLowerInvariant()), not $Sha256. Nothing was kept. Run without it with -Offline."
    }
    , $bytes
}

# Whatever keeps the file from arriving is thrown as an HttpRequestException.
function Receive-File([uri] $Url) {
    if ($PublicData.Failures.ContainsKey($Url.Authority)) { throw [Net.Http.HttpRequestException]::new($PublicData.Failures[$Url.Authority]) }

    $handler = [Net.Http.SocketsHttpHandler]@{ ConnectTimeout = [timespan]::FromSeconds(15); UseProxy = -not $Url.IsLoopback }
    $client = [Net.Http.HttpClient]::new($handler)
    $client.Timeout = [timespan]::FromMinutes(5)
    try {
        try { $response = $client.GetAsync($Url).GetAwaiter().GetResult() }
        catch {
            $PublicData.Failures[$Url.Authority] = "$($Url.Authority) did not answer in full. $($_.Exception.GetBaseException().Message)"
            throw [Net.Http.HttpRequestException]::new($PublicData.Failures[$Url.Authority])
        }

        if (-not $response.IsSuccessStatusCode) { throw [Net.Http.HttpRequestException]::new("$Url gave status $([int]$response.StatusCode).") }
        , $response.Content.ReadAsByteArrayAsync().GetAwaiter().GetResult()
    }
    finally { $client.Dispose() }
}
