BeforeAll {
    . $PSScriptRoot/Common.ps1
    function Get-Completion([string] $Line) { (TabExpansion2 $Line $Line.Length).CompletionMatches.CompletionText }
    $pag = Invoke-CausalDiscovery $Sample -Method SearchAndScore
}

Describe 'Get-CausalEdge' {
    It 'selects by name, wildcard and type' {
        $pag | Get-CausalEdge | ForEach-Object ToString | Should -Be (Get-EdgeText $pag)
        $pag | Get-CausalEdge out* | ForEach-Object ToString | Should -Be 'Errors --> Outage', 'Outage --> Tickets'
        $pag | Get-CausalEdge Outage, Errors | ForEach-Object ToString | Should -Be 'Errors --> Outage'
        $pag | Get-CausalEdge -Type '<->' | ForEach-Object ToString | Should -Be 'Latency <-> ReplicaLag'
    }

    It 'shows which levels go together' {
        $pag | Get-CausalEdge Outage, Errors | Out-String -Width 200 | Should -BeLike '*Errors = many goes with Outage = yes, 4.8 times as often as expected*'
    }

    It 'says why two variables are not linked' {
        $why = $pag | Get-CausalEdge -Removed -Variable Outage, Latency
        "$($why.Stage) $($why.SeparatingSet)" | Should -Be 'Miic Errors'
        $why.Score | Should -BeLessThan 0
    }

    It 'says so when they are linked' {
        $pag | Get-CausalEdge -Removed Outage, Errors -WarningVariable warnings -WarningAction SilentlyContinue | Should -BeNullOrEmpty
        "$warnings" | Should -BeLike '*Errors --> Outage*'
    }

    It 'suggests the nearest name' {
        { $pag | Get-CausalEdge Outgae -ErrorAction Stop } | Should -Throw "*Did you mean 'Outage'*"
    }

    It 'completes names from a graph or a file earlier in the pipeline' {
        $global:completedGraph = New-CausalGraph "CPU Load --> it's", 'Cache --> Disk'
        try { Get-Completion '$completedGraph | ConvertTo-Pag | Get-CausalEdge c' | Should -Be "'CPU Load'", Cache }
        finally { Remove-Variable completedGraph -Scope Global }
        Get-Completion "Invoke-CausalDiscovery '$Sample' | Get-CausalEdge -Variable L" | Should -Be Load, Latency
        Get-Completion 'Invoke-CausalDiscovery absent.csv | Get-CausalEdge -Variable Lat' | Should -BeNullOrEmpty
    }
}
