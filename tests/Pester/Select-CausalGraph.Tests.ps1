BeforeAll {
    . $PSScriptRoot/Common.ps1

    # The parts that are expected follow from the network in incidents.bif.
    $graph = Invoke-CausalDiscovery $Sample
}

Describe 'Select-CausalGraph' {
    It 'keeps <Kept> for <Name>' -ForEach @(
        @{ Name = 'neighbours'; Asked = @{ Variable = 'Load' }; Kept = 'Campaign Latency Load Shift' }
        @{ Name = 'a pattern alone'; Asked = @{ Variable = 'L*'; Depth = 0 }; Kept = 'Latency Load' }
        @{ Name = 'two steps'; Asked = @{ Variable = 'Backup'; Depth = 2 }; Kept = 'Backup Latency ReplicaLag' }
        @{ Name = 'causes'; Asked = @{ Variable = 'Outage'; Upstream = $true }; Kept = 'Campaign Deploy Errors Latency Load Outage Shift' }
        @{ Name = 'direct causes'; Asked = @{ Variable = 'Outage'; Upstream = $true; Depth = 1 }; Kept = 'Errors Outage' }
        @{ Name = 'effects'; Asked = @{ Variable = 'Outage'; Downstream = $true }; Kept = 'Outage Tickets' }
    ) {
        "$(($graph | Select-CausalGraph @Asked).Variables | Sort-Object)" | Should -Be $Kept
    }

    It 'leaves edges as they are in the whole, in a file too' {
        $part = $graph | Select-CausalGraph Errors, Outage -Depth 0
        Get-EdgeText $part | Should -Be 'Errors --> Outage'
        $part.Edges[0].Confidence | Should -Be ($graph | Get-CausalEdge Errors, Outage).Confidence
        $part | Export-Pag | Should -BeLike '*Errors --> Outage*'
        "$($part.Caveats)" | Should -BeLike '*part of a graph with 10 variables*'
    }

    It 'keeps the firm claims' {
        Get-EdgeText ($graph | Select-CausalGraph -Firm) | Should -Be $graph.Edges.Where({ $_.Confidence -ge 0.9 }).Edge
    }

    It 'leaves questions to the whole graph' {
        ($graph | Select-CausalGraph Outage | Get-PossibleCause Outage).Cause | Should -Be ($graph | Get-PossibleCause Outage).Cause
    }

    It 'refuses -Firm where confidence was not measured' {
        { $graph.Data | Invoke-CausalDiscovery -Method SearchAndScore | Select-CausalGraph -Firm -ErrorAction Stop } |
            Should -Throw '*Measure-EdgeStability*' -ErrorId 'ConfidenceNotMeasured,*'
    }

    It 'says why nothing is selected' {
        New-CausalGraph -Variable A, B | Select-CausalGraph -Firm -WarningVariable said -WarningAction SilentlyContinue | Should -BeNullOrEmpty
        "$said" | Should -BeLike '*no edges*'
    }
}
