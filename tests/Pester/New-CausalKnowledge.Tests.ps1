BeforeAll {
    . $PSScriptRoot/Common.ps1
    function Get-PairText($Pairs) { $Pairs.ForEach({ "$($_.From)>$($_.To)" }) -join ' ' }
    $data = Import-CategoricalData $Sample
}

Describe 'New-CausalKnowledge' {
    It 'reads pairs written as <Form>' -ForEach @(
        @{ Form = 'one edge'; Value = 'A --> B'; Expected = 'A>B' }
        @{ Form = 'edges of any spelling'; Value = 'A->B', 'D <-- C', 'cpu-load o-> Sales - Q1'; Expected = 'A>B C>D cpu-load>Sales - Q1' }
        @{ Form = 'a chain'; Value = 'A --> B --> C'; Expected = 'A>B B>C' }
        @{ Form = 'two names'; Value = 'A', 2024; Expected = 'A>2024' }
        @{ Form = 'a list of one pair'; Value = , ('A', 'B'); Expected = 'A>B' }
        @{ Form = 'a list of pairs'; Value = ('A', 'B'), ('C', 'D*'); Expected = 'A>B C>D*' }
        @{ Form = 'a hashtable'; Value = @{ D = 'E'; A = 'B', 'C' }; Expected = 'A>B A>C D>E' }
        @{ Form = 'CSV rows'; Value = 'Cause,Effect', 'A,B', 'C,D' | ConvertFrom-Csv; Expected = 'A>B C>D' }
        @{ Form = 'From and To'; Value = @{ From = 'A'; To = 'B' }; Expected = 'A>B' }
        @{ Form = 'nothing'; Value = @(); Expected = '' }
    ) {
        Get-PairText (New-CausalKnowledge -RequireCause $Value).RequiredCauses | Should -BeExactly $Expected
    }

    It 'takes the edges of a graph, and edges without direction where none is needed' {
        $edges = (New-CausalGraph 'B --> A', 'C o-o D').Edges
        Get-PairText (New-CausalKnowledge -ForbidEdge $edges, 'E --- F', 'G<->H').ForbiddenEdges | Should -Be 'B>A C>D E>F G>H'
    }

    It 'refuses <Form>' -ForEach @(
        @{ Form = 'a lone name'; Value = 'A'; Message = "*'A' is no pair*" }
        @{ Form = 'a flattened list of pairs'; Value = 'A', 'B', 'C', 'D'; Message = '*put a comma before each pair*' }
        @{ Form = 'an edge without direction'; Value = 'A <-> B'; Message = '*does not say which is the cause*' }
        @{ Form = 'half an edge'; Value = 'A -->'; Message = '*is no pair*' }
        @{ Form = 'other objects'; Value = [pscustomobject]@{ X = 'A'; Y = 'B' }; Message = '*From and To*' }
    ) {
        { New-CausalKnowledge -ForbidCause $Value -ErrorAction Stop } | Should -Throw $Message -ErrorId 'InvalidPair,*'
    }

    It 'takes each tier as a name or a list' {
        (New-CausalKnowledge -Tier A, ('B', 'C*'), D).Tiers.ForEach({ $_ -join '+' }) | Should -Be 'A', 'B+C*', 'D'
    }

    It 'names a contradiction before there is any data' {
        { New-CausalKnowledge -Tier A, B -RequireCause 'B --> C --> A' -ErrorAction Stop } |
            Should -Throw "*B --> C --> A is required, but 'B' is in tier 2*" -ErrorId 'ContradictoryKnowledge,*'
    }

    It 'suggests the nearest name for an unknown one' {
        { Invoke-CausalDiscovery $data -Knowledge (New-CausalKnowledge -Consequence Outtage) -ErrorAction Stop } |
            Should -Throw "*Did you mean 'Outage'?*" -ErrorId 'UnknownVariable,*'
    }

    It 'is given once, and binds the later steps and the exported PAG' {
        $knowledge = New-CausalKnowledge -Contextual 'Outag*'
        $graph = $data | Get-MiicSkeleton -Knowledge $knowledge | Invoke-NodeScoreStep | Invoke-EdgeOrientationStep
        $edges = @($graph | ConvertTo-Pag | Get-CausalEdge -Variable Outage)
        $edges | Should -Not -BeNullOrEmpty
        $edges.Where({ $_.From -ne 'Outage' -or $_.Type -ne '-->' -or -not $_.FromMarkIsKnowledge }) | Should -BeNullOrEmpty
        $graph | Export-Pag | Out-String | Should -BeLike "*$($edges[0])*"
    }

    It 'gives an empty graph, and says why, when everything is forbidden' {
        $graph = Invoke-CausalDiscovery $data -Knowledge (New-CausalKnowledge -ForbidEdge *, *) -WarningVariable said -WarningAction SilentlyContinue
        $graph.Edges.Count | Should -Be 0
        "$said" | Should -BeLike '*forbids every link*'
    }

    It 'shows each kind of statement' {
        $text = New-CausalKnowledge -Tier A, ('B', 'C') -ForbidEdge (1..20).ForEach({ "A --- X$_" }) | Out-String
        $text | Should -BeLike '*Tier 2*B, C*ForbiddenEdges*A --- X1,*12 more*'
    }
}
