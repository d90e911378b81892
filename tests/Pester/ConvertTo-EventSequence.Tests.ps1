BeforeAll {
    . $PSScriptRoot/Common.ps1
    $alarms = Join-Path (Split-Path $Sample) 'alarms.csv'
    $topology = Join-Path (Split-Path $Sample) 'alarms.topology.csv'
    $log = ConvertTo-EventSequence $alarms -Event Alarm -Unit Host -Topology $topology
    $graph = $log | Invoke-CausalDiscovery
    $rows = Get-Content -LiteralPath $alarms -TotalCount 400 | ConvertFrom-Csv
}

Describe 'ConvertTo-EventSequence' {
    It 'leads to the model of the sample' {
        Get-EdgeText $graph | Should -Be @(
            'DiskError o-> SqlTimeout', 'FanAlarm o-o UpsOnBattery', 'MemoryHigh o-> ServiceCrash'
            'ServiceCrash --> HealthCheckFailed', 'ServiceCrash --> ServiceStarted', 'SqlTimeout --> ServiceCrash')
        ($graph | Get-PossibleCause ServiceStarted).Cause | Should -Contain 'DiskError'
        $graph.Edges[0] | Out-String -Width 300 | Should -BeLike '*about 8 seconds later*accounts for 4?% of SqlTimeout*'
    }

    It 'takes objects like those of Get-WinEvent, and reads no other property' {
        $objects = foreach ($row in $rows) {
            [pscustomobject]@{ TimeCreated = [datetime]$row.Time; ProviderName = $row.Alarm; Id = 7 } |
                Add-Member ScriptProperty Message { $script:wasRead = $true } -PassThru
        }
        $script:wasRead = $false
        $read = $objects | ConvertTo-EventSequence -Time TimeCreated -Event ProviderName, Id -MinimumCount 1
        $read.EventCount | Should -Be 399
        $read.Kinds.Name | Should -Contain 'DiskError/7'
        $script:wasRead | Should -BeFalse
    }

    It 'takes the lines of journalctl as it takes their file, and stops at a broken one' {
        $lines = foreach ($i in 1..20) {
            '{{"__REALTIME_TIMESTAMP":"{0}","Source":{{"Name":"d{1}"}},"Level":[3,null],"MESSAGE":"\ud83d"}}' -f (1772452800000000 + 250000 * $i), ($i % 2)
        }
        Set-Content -LiteralPath "$TestDrive/journal.json" -Value $lines
        $piped = $lines + '' | ConvertTo-EventSequence -Event Source.Name, Level
        $filed = ConvertTo-EventSequence "$TestDrive/journal.json" -Event Source.Name, Level
        $piped.EventCount | Should -Be 20
        $piped.Kinds | Should -Be $filed.Kinds
        $piped.Last | Should -Be $filed.Last

        $lines[0], '{"cut', $lines[1] | ConvertTo-EventSequence -Event Level -ErrorVariable faults -ErrorAction SilentlyContinue | Should -BeNullOrEmpty
        $faults.FullyQualifiedErrorId | Should -BeLike 'NotARow,*'
    }

    It 'passes over knowledge of a kind that was set aside, with a warning' {
        $rare = [pscustomobject]@{ Time = $rows[0].Time; Host = 'host01'; Alarm = 'Meteor' }
        $read = $rows + $rare | ConvertTo-EventSequence -Event Alarm -Unit Host -WarningAction Ignore
        $knowledge = New-CausalKnowledge -Contextual Meteor, DiskError
        $learned = $read | Invoke-CausalDiscovery -Knowledge $knowledge -WarningVariable warnings -WarningAction SilentlyContinue
        "$warnings" | Should -BeLike "*'Meteor' (too rare)*"
        Get-EdgeText $learned | Should -Contain 'DiskError --> SqlTimeout'
    }

    It 'names the column that lacks the fewest times' {
        $rows | Select-Object *, @{ Name = 'SourceTime'; Expression = { if ($_.Host -ne 'host01') { $_.Time } } } |
            Invoke-CausalDiscovery -WarningVariable warnings -WarningAction SilentlyContinue | Out-Null
        "$warnings" | Should -BeLike '*ConvertTo-EventSequence -Time Time *'
    }

    It 'takes a topology as <Form>' -ForEach @(
        @{ Form = 'objects'; Pairs = { Import-Csv -LiteralPath $topology }; Count = 6 }
        @{ Form = 'lists'; Pairs = { ('host01', 'host02'), ('host02', 'host03') }; Count = 2 }
        @{ Form = 'one list'; Pairs = { 'host01', 'host02' }; Count = 1 }
    ) {
        ($rows | ConvertTo-EventSequence -Event Alarm -Unit Host -Topology (& $Pairs) -MinimumCount 1).LinkCount | Should -Be $Count
    }

    It 'takes a table that was imported' {
        $table = Import-CategoricalData $alarms -WarningAction Ignore
        ($table | ConvertTo-EventSequence -Event Alarm -Unit Host).EventCount | Should -Be $log.EventCount
    }

    It 'shows how to derive a kind from free text, and that works' {
        $rows = $rows | Select-Object Time, @{ Name = 'Message'; Expression = { "$($_.Alarm) in request $((Get-Random))" } }
        $rows | ConvertTo-EventSequence -Event Message -ErrorVariable faults -ErrorAction SilentlyContinue
        $faults[0].FullyQualifiedErrorId | Should -BeLike 'FreeTextEvents,*'
        $command = [regex]::Match("$($faults[0])", '\$rows .*Kind').Value
        (& ([scriptblock]::Create("$command -MinimumCount 1"))).Kinds.Name | Should -Contain 'DiskError in request #'
    }

    It 'is named when a log is learned as a table' {
        $null = $rows | Invoke-CausalDiscovery -WarningVariable warnings -WarningAction SilentlyContinue
        "$warnings" | Should -BeLike '*ConvertTo-EventSequence -Time Time -Event Alarm -Unit Host*'
    }
}

Describe 'A sequence of events' {
    It 'is refused by <_>' -ForEach 'Get-MiicSkeleton', 'ConvertTo-CategoricalData' {
        { $log | & $_ -ErrorAction Stop } | Should -Throw '*sequence of events*Invoke-CausalDiscovery*'
    }

    It 'passes over the options for tables, with a warning' {
        $null = $log | Invoke-CausalDiscovery -Method Miic -WarningVariable warnings -WarningAction SilentlyContinue
        "$warnings" | Should -BeLike '*tables only*-Method*'
    }
}

Describe 'A graph of events' {
    It 'survives CLIXML, and can then be measured with its log' {
        $graph | Export-Clixml "$TestDrive/graph.xml"
        $read = Import-Clixml "$TestDrive/graph.xml"
        $read.Edges.Share | Should -Be $graph.Edges.Share
        $read.Edges.Delay | Should -Be $graph.Edges.Delay
        { $read | Measure-EdgeStability -ErrorAction Stop } | Should -Throw '*-Log*'
        ($read | Measure-EdgeStability -Log $log -Replicates 2).Edges[0].Stability | Should -Be 1
    }

    It 'is written in every format, and its JSON fits the schema' {
        foreach ($format in [Enum]::GetNames([CausalDiscovery.Formats.GraphFormat])) {
            $graph | Export-Pag "$TestDrive/$format.out" -Format $format -WarningAction Ignore -ErrorAction Stop
            Get-Content "$TestDrive/$format.out" -Raw | Should -BeLike '*SqlTimeout*'
        }
        Get-Content "$TestDrive/Json.out" -Raw | Test-Json -SchemaFile (Join-Path $Root 'module/Schemas/graph-2.schema.json') | Should -BeTrue
    }

    It 'is refused by <_>' -ForEach 'Invoke-NodeScoreStep', 'Invoke-GlobalScoreStep', 'Measure-GraphLikelihood' {
        { $graph | & $_ -ErrorAction Stop } | Should -Throw '*events*'
    }
}
