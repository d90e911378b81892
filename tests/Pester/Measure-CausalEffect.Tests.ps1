BeforeAll {
    . $PSScriptRoot/Common.ps1
    $graph = Invoke-CausalDiscovery $Sample
    $rows = Import-Csv -LiteralPath $Sample
}

Describe 'Measure-CausalEffect' {
    It 'gives a range, and a parameter that settles it' {
        $open = $graph | Measure-CausalEffect -Cause Deploy -Effect Outage
        $open.IsIdentified | Should -Be $false, $false, $false
        $open[0].SettledBy | Should -BeLike '*-Contextual Deploy*'

        $full = $graph | Measure-CausalEffect Deploy Outage -Contextual Deploy -Value full
        $outages = $rows.Where({ $_.Deploy -eq 'full' }).Outage
        [Math]::Abs($full.Estimate - $outages.Where({ $_ -eq 'yes' }).Count / $outages.Count) | Should -BeLessThan 1e-6
        "$full" | Should -BeLike 'If you set Deploy to full, Outage would be yes in 29.9% of rows*'
    }

    It 'ranks the possible causes, in a view of 80 columns' {
        $ranked = $graph | Measure-CausalEffect -Effect Outage
        $ranked.Cause | Sort-Object | Should -Be (($graph | Get-PossibleCause Outage).Cause | Sort-Object)
        $lines = $ranked | Out-String -Width 80 -Stream
        $lines -match '^Errors = few +0\.8% +0\.6% to 1\.2% +-11\.5 +0\.8%$' | Should -HaveCount 1
        $lines -match '…' | Should -BeNullOrEmpty
    }

    It 'shows an answer that came from a job or a file' {
        $answer = $graph | Measure-CausalEffect Errors Outage -Value few
        $answer | Export-Clixml "$TestDrive/answer.xml"
        (Import-Clixml "$TestDrive/answer.xml" | Out-String -Width 300).Trim() | Should -Be $answer.Meaning
    }

    It 'sets several causes from a hashtable' {
        $both = $graph | Measure-CausalEffect -Effect Outage -Value @{ Deploy = 'none'; Load = 'low', 'high' } -Contextual Deploy
        $both.Level | Should -Be 'none, low', 'none, high'
        $both[0].Estimate | Should -BeLessThan $both[1].Estimate
    }

    It 'takes the table of a saved graph as a path, as rows or as coded data' {
        $graph | Export-Pag "$TestDrive/graph.json"
        $saved = Import-Pag "$TestDrive/graph.json"
        { $saved | Measure-CausalEffect Load Outage -ErrorAction Stop } | Should -Throw -ErrorId 'GraphHasNoData,*'
        foreach ($table in $Sample, $rows, $graph.Data) {
            ($saved | Measure-CausalEffect Load Outage -Data $table).Meaning | Should -Be ($graph | Measure-CausalEffect Load Outage).Meaning
        }
    }

    # In the sample's model, a deploy adds 6 errors two steps later.
    It 'follows the effect in a series' {
        $series = Invoke-CausalDiscovery (Join-Path (Split-Path $Sample) 'metrics.csv') -WarningAction Ignore
        $steps = $series | Measure-CausalEffect Deploy Errors -Steps 2
        $steps.HasNoEffect | Should -Be $true, $true, $false, $true, $true, $false
        [Math]::Abs($steps[5].Estimate - $steps[2].Estimate - 6) | Should -BeLessThan 1
        $steps[5].Delay.TotalMinutes | Should -Be 10
    }

    It 'sends a graph of events to Get-EventTrigger' {
        $events = ConvertTo-EventSequence (Join-Path (Split-Path $Sample) 'alarms.csv') -Event Alarm -Unit Host | Invoke-CausalDiscovery
        { $events | Measure-CausalEffect DiskError ServiceCrash -ErrorAction Stop } | Should -Throw '*Get-EventTrigger*' -ErrorId 'GraphOfEvents,*'
    }
}
