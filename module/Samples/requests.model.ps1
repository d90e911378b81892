# The model behind requests.csv: single requests to an invented service, as untidy as a real export.
# It gives the rows as objects: ./requests.model.ps1 | Export-Csv requests.csv -UseQuotes AsNeeded
$random = [Random]::new(1)

function Get-Noise([double] $Spread) {
    $Spread * [Math]::Sqrt(-2 * [Math]::Log(1 - $random.NextDouble())) * [Math]::Cos(2 * [Math]::PI * $random.NextDouble())
}

$opened = [datetime] '2026-03-02'
foreach ($number in 1..1500) {
    $opened = $opened.AddSeconds($random.Next(5, 600))
    $region = ('North', 'South', 'West')[$random.Next(3)]
    $size = [Math]::Exp(4 + (Get-Noise 0.6))
    $latency = @{ North = 80; South = 95; West = 150 }[$region] + 1.5 * $size + (Get-Noise 20)
    $failed = $random.NextDouble() -lt ($latency -gt 280 ? 0.8 : 0.03)
    $retries = $random.Next(2) + ($failed ? $random.Next(1, 3) : 0)
    [pscustomobject]@{
        Request = "R-$(10000 + $number)"
        Opened  = $opened.ToString('s')
        Region  = $random.Next(20) ? $region : $region.ToLowerInvariant()
        Size    = "$([int] $size) KB"
        Latency = [int] $latency
        Status  = $failed ? 504 : 200
        Retries = $random.Next(25) ? $retries : 'N/A'
    }
}
