BeforeAll {
    . $PSScriptRoot/Common.ps1
    $metrics = Join-Path (Split-Path $Sample) metrics.csv
    $quietly = @{ WarningAction = 'Ignore' }
    $graph = Invoke-CausalDiscovery $metrics -WarningVariable warnings -WarningAction SilentlyContinue
}

Describe 'Invoke-CausalDiscovery on metrics' {
    It 'finds the graph of the model that made the sample, and is sure of it' {
        Get-EdgeText $graph | Should -Be (Get-EdgeText (Import-Pag ($metrics -replace 'csv$', 'graph.txt')))
        $graph.Edges.IsFirm | Should -Not -Contain $false
        $graph.Edges.Meaning | Should -Contain 'Deploy is a cause of Errors, about 10 minutes later'
    }

    It 'says how it read the table, and not that the time explains nothing' {
        "$warnings" | Should -BeLike "*steps of 5 minutes of 'Time', with 3 units by 'Host'*cycles of 1 day*-IgnoreTime*"
        "$warnings" | Should -Not -BeLike '*Left out*'
    }

    It 'sums the delays along a path, past a loop' {
        ($graph | Get-PossibleCause Retries | Where-Object Cause -EQ Requests).Delay | Should -Be ([timespan]'00:10:00')
    }

    It 'looks no further back than -MaxLag' {
        ((Invoke-CausalDiscovery $metrics -MaxLag 1 @quietly).Edges.Lag | Measure-Object -Maximum).Maximum | Should -Be 1
    }

    It 'reads single rows with -IgnoreTime' {
        $plain = Get-MiicSkeleton $metrics -IgnoreTime @quietly
        $plain.HasTime | Should -BeFalse
        $plain.Variables | Should -Contain Host
    }

    It 'ships the rows that its model gives' {
        $model = & ($metrics -replace 'csv$', 'model.ps1') | Select-Object -First 20
        $model.Requests | Should -Be (Get-Content -LiteralPath $metrics -TotalCount 21 | ConvertFrom-Csv).Requests
    }
}

Describe 'ConvertTo-TimeSeries' {
    It 'takes an interval of <Given>' -ForEach @{ Given = '15m' }, @{ Given = '00:15:00' }, @{ Given = [timespan]::FromMinutes(15) } {
        $series = ConvertTo-TimeSeries $metrics -Interval $Given -Time Time -Unit Host -Column Cpu, Deploy -Aggregate @{ Cpu = 'Maximum' } @quietly
        $series.RowCount | Should -Be (3 * 4 * 96)
        $series.Columns.Name | Should -Be 'Deploy', 'Cpu'
    }

    It 'refuses an interval without a unit' { { ConvertTo-TimeSeries $metrics -Interval 5 } | Should -Throw "*'5m'*" }

    It 'refuses an unknown aggregate' { { ConvertTo-TimeSeries $metrics -Aggregate Total -ErrorAction Stop @quietly } | Should -Throw -ErrorId 'InvalidAggregate,*' }

    It 'takes objects with dates, a row for each time, name and value' {
        $rows = foreach ($row in 0..59) { [pscustomobject]@{ At = ([datetime]'2026-03-02').AddHours($row -shr 1); Metric = 'AB'[$row % 2]; Reading = $row * 7 % 11 } }
        $series = $rows | ConvertTo-TimeSeries -Name Metric -Value Reading @quietly
        $series.Columns.Name | Should -Be 'A', 'B'
        $series | Out-String | Should -BeLike "*30 rows, 2 columns, a series in steps of 1 hour of 'At'*"
    }

    It 'names the option for dates that read two ways' {
        $rows = foreach ($hour in 0..47) { [pscustomobject]@{ At = "0$(1 + [Math]::Floor($hour / 24))/03/2026 $($hour % 24):00"; X = $hour * 7 % 11 } }
        { $rows | ConvertTo-TimeSeries -ErrorAction Stop @quietly } | Should -Throw '*-DateOrder DayFirst*'
        ($rows | ConvertTo-TimeSeries -DateOrder DayFirst @quietly).Start | Should -Be ([datetime]'2026-03-01')
    }

    It 'feeds the steps of the paper' {
        $steps = ConvertTo-TimeSeries $metrics @quietly | Get-MiicSkeleton | Invoke-NodeScoreStep | Invoke-EdgeOrientationStep | ConvertTo-Pag
        Get-EdgeText $steps | Should -Contain 'Deploy --> Errors (lag 2)'
    }
}
