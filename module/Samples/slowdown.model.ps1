# The model behind slowdown.csv: the afternoon after metrics.csv ends. From 14:00 on, a stray job takes CPU on web2.
# It gives the rows as objects: ./slowdown.model.ps1 | Export-Csv slowdown.csv -UseQuotes AsNeeded
$rows = (& $PSScriptRoot/metrics.model.ps1 -Days 5 -Seed 2).Where({ $_.Time -ge '2026-03-06T13:00' -and $_.Time -lt '2026-03-06T16:00' })

# The hosts' model is linear, so the job's effects can be worked out by themselves and added.
$last = $beforeLast = @{ Cpu = 0; Latency = 0; Retries = 0 }
foreach ($row in $rows.Where({ $_.Host -eq 'web2' -and $_.Time -ge '2026-03-06T14:00' })) {
    $now = @{
        Cpu     = 0.3 * $last.Cpu + 16
        Latency = 0.4 * $last.Latency + 1.2 * $last.Cpu + 1.5 * $beforeLast.Retries
        Retries = 0.4 * $last.Retries + 0.08 * $last.Latency
    }
    $row.Cpu = [Math]::Round($row.Cpu + $now.Cpu, 1)
    $row.Latency = [int]($row.Latency + $now.Latency)
    $row.Retries = [Math]::Round($row.Retries + $now.Retries, 1)
    $beforeLast = $last
    $last = $now
}

$rows
