BeforeAll {
    . $PSScriptRoot/Common.ps1
    $graph = New-CausalGraph 'A --> C', 'B --> C' -Variable Lone
    $rows = Get-Content -LiteralPath $Sample -TotalCount 400 | ConvertFrom-Csv

    function Get-Warning([scriptblock] $Call) { @(& $Call 3>&1).Where({ $_ -is [Management.Automation.WarningRecord] }).ForEach('Message') }
}

Describe 'A question with no answer' {
    It 'says why: <Call>' -ForEach @(
        @{ Call = { $graph | Get-PossibleCause Lone }; Why = "No cause of 'Lone'*lack of any link*Get-CausalEdge -Removed*" }
        @{ Call = { New-CausalGraph 'A --> B', 'C --> B', 'B --> D' | Get-CausalEdge A, D }; Why = "*no edge between 'A' and 'D'*" }
        @{ Call = { $graph | Get-CausalEdge C -Type '<->' }; Why = "*no edge at 'C' of type <->, only -->." }
        @{ Call = { New-CausalGraph 'A --> B' | Get-CausalEdge -Removed }; Why = 'Nothing was removed*' }
        @{ Call = { $graph | Get-HiddenCause }; Why = 'No hidden cause was found*default method*' }
        @{ Call = { Invoke-CausalDiscovery $rows -Knowledge (New-CausalKnowledge -Contextual Shift) | Get-PossibleCause Shift }; Why = "*can be a cause of 'Shift'*Shift --> Load*" }
    ) {
        $said = @(& $Call 3>&1)
        $said | Should -HaveCount 1
        $said[0].Message | Should -BeLike $Why
    }

    It 'names the span of a log that has no event at the time' {
        $log = Get-Content -LiteralPath (Join-Path (Split-Path $Sample) alarms.csv) -TotalCount 200 | ConvertFrom-Csv | ConvertTo-EventSequence -Event Alarm -Unit Host
        Get-Warning { Invoke-CausalDiscovery $log -WarningAction Ignore | Get-EventTrigger -Since 2030-01-01 } | Should -BeLike '*runs from 2026-03-02 00:04:35 to *'
    }

    It 'is no warning where a pattern has other answers' {
        Get-Warning { $graph | Get-PossibleCause * } | Should -BeNullOrEmpty
    }
}

Describe 'Duplicate columns' {
    BeforeAll { $twins = $rows | Select-Object Errors, Outage, @{ Name = 'Stop'; Expression = 'Outage' } }

    It 'are warned of once: <_>' -ForEach @(
        { $twins | Invoke-CausalDiscovery }
        { $twins | ConvertTo-CategoricalData | Invoke-CausalDiscovery }
        { $twins | Invoke-CausalDiscovery -Method Miic }
    ) {
        @(Get-Warning $_) -like "*'Outage'*'Stop'*" | Should -HaveCount 1
    }

    It 'are a note of the table and of the graph' {
        ($twins | ConvertTo-CategoricalData).Notes | Should -Be 'Duplicates: Outage = Stop'
        $learned = $twins | Invoke-CausalDiscovery -WarningAction Ignore
        $learned.Notes | Should -Be 'Learned as one: Outage = Stop'
        "$($learned.Caveats)" | Should -Not -BeLike '*stands for*'
    }
}
