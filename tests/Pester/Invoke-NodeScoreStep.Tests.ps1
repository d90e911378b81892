BeforeAll {
    . $PSScriptRoot/Common.ps1
    $data = Import-CategoricalData -LiteralPath $Sample
}

Describe 'Invoke-NodeScoreStep' {
    It 'keeps the stage before' {
        $miic = $data | Get-MiicSkeleton
        $graph = $miic | Invoke-NodeScoreStep
        $graph.Stage | Should -Be 'NodeScore'
        [object]::ReferenceEquals($graph.Previous, $miic) | Should -BeTrue
    }

    It 'removes a false edge of a hand-written graph, and gives the scores' {
        $graph = New-CausalGraph 'Errors --> Outage', 'Backup --> Outage' | Invoke-NodeScoreStep -Data $data
        Get-EdgeText $graph | Should -Be 'Errors --> Outage'
        $graph.Changes[0].Scores['Gain at Outage'] | Should -BeLessThan 0
    }

    It 'asks for -Data where the graph has none' {
        New-CausalGraph 'A --> B' | Invoke-NodeScoreStep -ErrorVariable errors -ErrorAction SilentlyContinue | Should -BeNullOrEmpty
        $errors[-1].FullyQualifiedErrorId | Should -BeLike 'GraphHasNoData*'
    }
}
