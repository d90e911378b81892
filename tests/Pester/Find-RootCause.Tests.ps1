BeforeAll {
    . $PSScriptRoot/Common.ps1

    # By slowdown.model.ps1, a job takes CPU on web2 from 14:00, which raises Latency and then Retries.
    $usual, $today, $services = 'metrics.csv', 'slowdown.csv', 'services.csv' | ForEach-Object { Join-Path (Split-Path $Sample) $_ }
    $graph = Invoke-CausalDiscovery $usual -WarningAction Ignore
    $rows = Import-Csv -LiteralPath $Sample
}

Describe 'Find-RootCause' {
    It 'names the root, its host and its start from two files, without a warning' {
        $found = Find-RootCause $usual $today -WarningAction Stop
        $found.Variable | Should -Be Cpu
        $found.Unit | Should -Be web2
        $found.Since | Should -Be ([datetime]'2026-03-06 14:00')
        $found.Followers | Should -Be Latency, Retries
    }

    It 'gives nothing for the hour before the fault' {
        Import-Csv -LiteralPath $today | Where-Object Time -lt 2026-03-06T14 | Find-RootCause $graph -WarningAction Stop | Should -BeNullOrEmpty
    }

    It 'knows a host by its name, and allows for a new one' {
        $healthy = Import-Csv -LiteralPath $today | Where-Object Host -eq web1
        Find-RootCause $graph $healthy -WarningAction Stop | Should -BeNullOrEmpty
        $healthy.ForEach({ $_.Host = 'web9' })
        Find-RootCause $graph $healthy -WarningVariable said -WarningAction SilentlyContinue | Should -BeNullOrEmpty
        "$said" | Should -BeLike "*New units*'web9'*"
    }

    It 'warns of a short baseline' {
        $null = Find-RootCause $today -Since 14:00 -WarningVariable said -WarningAction SilentlyContinue
        "$said" | Should -BeLike '*only 12 steps*'
    }

    It 'cuts one table at -Since' {
        (Find-RootCause $usual, $today -Since ([datetime]'2026-03-06 14:00') -Graph $graph).Variable | Should -Be Cpu
    }

    It 'shows the path and the share within 80 columns' {
        $text = $graph | Find-RootCause -Incident $today -Symptom retries | Out-String -Width 80
        $text | Should -BeLike '*1. Cpu (Score *, Share 100%)*Path: Cpu --> Latency --> Retries*'
        ($text -split '\r?\n').Where({ $_.Length -gt 80 }) | Should -BeNullOrEmpty
    }

    It 'puts followers under their root, and ranks everything with -All' {
        Find-RootCause $graph $today -IncludeFollower | Out-String -Width 80 | Should -Match '(?m)^Cpu +Root.*\n  Latency +Follower'
        $all = Find-RootCause $graph $today -All
        $all.Role | Should -Be (@('Root') + @('Follower') * 2 + @('Unchanged') * 4)
        $all | Out-String -Width 80 | Should -Match '(?m)^Latency +Follower'
    }

    It 'takes a map as <Form>' -ForEach @(
        @{ Form = 'edges'; Map = { 'Cpu --> Latency', 'Latency --> Retries' } }
        @{ Form = 'calls'; Map = { 'Caller,Callee', 'Latency,Cpu', 'Retries,Latency' | ConvertFrom-Csv } }
        @{ Form = 'a file'; Map = { 'Cause,Effect', 'Cpu,Latency', 'Latency,Retries' | Set-Content "$TestDrive/map.csv"; "$TestDrive/map.csv" } }
    ) {
        (Find-RootCause $graph $today -Graph (& $Map) -Column Cpu, Latency, Retries -Symptom Retries).Path | Should -Be 'Cpu --> Latency --> Retries'
    }

    It 'judges one row' {
        $odd = $rows.Where({ $_.Outage -eq 'yes' -and $_.Errors -eq 'many' -and $_.Deploy -eq 'none' -and $_.Latency -eq 'normal' }, 'First')
        (Find-RootCause $Sample $odd -Symptom Outage).Path | Should -Contain 'Errors --> Outage'
    }

    It 'gives a hidden cause in place of its members' {
        $slow = (Import-Csv -LiteralPath $services).Where({ ($_.PSObject.Properties.Value -eq 'slow').Count -ge 4 }, 'First', 100)
        $found = Find-RootCause $services $slow
        $found.Variable | Should -Be Hidden1
        $found.IsHidden | Should -BeTrue
        $found.Followers | Should -Contain Mail
    }

    It 'writes a report, unless -WhatIf or -NoClobber forbids it' {
        $file = Join-Path $TestDrive 'incident.html'
        (Find-RootCause $graph $today -Report $file -WhatIf).Variable | Should -Be Cpu
        $file | Should -Not -Exist
        $found = Find-RootCause $graph $today -Report $file
        Get-Content $file -Raw | Should -BeLike "*$($found.After)*"
        { Find-RootCause $graph $today -Report $file -NoClobber -ErrorAction Stop } | Should -Throw '*incident.html*'
    }

    It 'refuses bad input with <Id>' -ForEach @(
        @{ Id = 'NoIncident'; Call = { Find-RootCause $graph -ErrorAction Stop } }
        @{ Id = 'InvalidSince'; Call = { Find-RootCause $graph -Since 2020-01-01 -ErrorAction Stop } }
        @{ Id = 'GraphHasNoData'; Call = { Find-RootCause (New-CausalGraph 'Cpu --> Latency') $today -ErrorAction Stop } }
        @{ Id = 'MapDoesNotFit'; Call = { Find-RootCause $graph $today -Graph 'Rain --> Mud' -ErrorAction Stop } }
        @{ Id = 'NotAPage'; Call = { Find-RootCause $graph $today -Report "$TestDrive/roots.csv" -ErrorAction Stop } }
    ) {
        $Call | Should -Throw -ErrorId "$Id,*"
    }
}
