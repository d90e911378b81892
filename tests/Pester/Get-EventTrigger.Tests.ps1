BeforeAll {
    . $PSScriptRoot/Common.ps1
    $alarms = Join-Path (Split-Path $Sample) 'alarms.csv'
    $graph = ConvertTo-EventSequence $alarms -Event Alarm -Unit Host | Invoke-CausalDiscovery
}

Describe 'Get-EventTrigger' {
    It 'follows a chain back to the event that began it' {
        $found = $graph | Get-EventTrigger -Until '2026-03-02 00:10'
        $last = $found[-1]
        $last.Event, $last.Trigger.Event, $last.Root.Event, $last.Root.Row | Should -Be 'ServiceStarted', 'ServiceCrash', 'DiskError', 1
        $last.Delay.TotalSeconds | Should -Be 30
        $found | Out-String -Width 80 | Should -BeLike '*ServiceCrash, 30 s before*'
    }

    It 'folds all events into storms, the largest first' {
        $storms = $graph | Get-EventTrigger -Fold
        ($storms | Measure-Object Count -Sum).Sum | Should -Be $graph.Events.EventCount
        $storms[0].Event | Should -Be 'DiskError'
        $storms[0].Kinds['ServiceCrash'] | Should -BeGreaterThan 0
        $storms[0] | Out-String -Width 200 | Should -BeLike '*DiskError, * SqlTimeout*'
    }

    It 'explains another log with a saved graph' {
        $graph | Export-Pag "$TestDrive/graph.json"
        $storm = Get-Content -LiteralPath $alarms -TotalCount 12 | ConvertFrom-Csv | ConvertTo-EventSequence -Event Alarm -Unit Host -MinimumCount 1
        $folded = @(Import-Pag "$TestDrive/graph.json" | Get-EventTrigger -Log $storm -Fold)
        $folded.ForEach('Count') | Should -Be 11
    }
}
