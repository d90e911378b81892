# The model behind metrics.csv: three web hosts, read every five minutes for four days. metrics.graph.txt is its graph.
# It gives the rows as objects: ./metrics.model.ps1 | Export-Csv metrics.csv -UseQuotes AsNeeded
param([int] $Days = 4, [int] $Seed = 1)

$random = [Random]::new($Seed)
function Get-Noise([double] $Spread) { $Spread * [Math]::Sqrt(-2 * [Math]::Log(1 - $random.NextDouble())) * [Math]::Cos(2 * [Math]::PI * $random.NextDouble()) }

$stepsADay = 288
$warmUp = 50
foreach ($server in @{ Name = 'web1'; Size = 400 }, @{ Name = 'web2'; Size = 460 }, @{ Name = 'web3'; Size = 520 }) {
    # Each host's last two steps, the latest first. Numbers are kept as distances from their usual level.
    $last = $beforeLast = @{ Requests = 0; Cpu = 0; Latency = 0; Retries = 0; Errors = 0; Temperature = 0; Deploy = $false }
    foreach ($step in - $warmUp..($Days * $stepsADay - 1)) {
        $daylight = - [Math]::Cos(2 * [Math]::PI * $step / $stepsADay)
        $now = @{}
        $now.Requests = 0.8 * $last.Requests + 30 * $daylight + (Get-Noise 25)
        $now.Cpu = 0.3 * $last.Cpu + 0.06 * $now.Requests + (Get-Noise 2)

        # Slow answers are retried, and retries slow the answers down.
        $now.Latency = 0.4 * $last.Latency + 1.2 * $last.Cpu + 1.5 * $beforeLast.Retries + (Get-Noise 8)
        $now.Retries = 0.4 * $last.Retries + 0.08 * $last.Latency + (Get-Noise 1.5)

        # A deploy goes on for some twenty minutes, and its errors show ten minutes later.
        $now.Deploy = $random.NextDouble() -lt ($last.Deploy ? 0.75 : 0.015)
        $now.Errors = 0.3 * $last.Errors + ($beforeLast.Deploy ? 6 : 0) + (Get-Noise 2)

        # The room warms by day as the load does, and has nothing to do with it.
        $now.Temperature = 0.95 * $last.Temperature + 0.15 * $daylight + (Get-Noise 0.15)

        $beforeLast = $last
        $last = $now
        if ($step -lt 0) { continue }
        [pscustomobject]@{
            Time        = ([datetime]'2026-03-02').AddMinutes(5 * $step).ToString('s') + 'Z'
            Host        = $server.Name
            Deploy      = $now.Deploy ? 'yes' : 'no'
            Requests    = [int]($server.Size + $now.Requests)
            Cpu         = [Math]::Round($server.Size / 10 + $now.Cpu, 1)
            Latency     = [int](220 + $now.Latency)
            Retries     = [Math]::Round(25 + $now.Retries, 1)
            Errors      = [Math]::Round(9 + $now.Errors, 1)
            Temperature = [Math]::Round(24 + $now.Temperature, 2)
        }
    }
}
