BeforeAll {
    . $PSScriptRoot/Common.ps1
    $data = Import-CategoricalData -LiteralPath $Sample
}

Describe 'Get-MiicSkeleton' {
    It 'gives each mark a probability and each removed edge its separating set' {
        $graph = $data | Get-MiicSkeleton
        $graph.Edges.Where({ "$_" -eq 'Errors --> Outage' }).ToProbability | Should -BeGreaterThan 0.9
        $removed = $graph.Changes.Where({ $_.From -eq 'Latency' -and $_.To -eq 'Outage' })
        $removed.SeparatingSet | Should -Be 'Errors'
        $removed.Contributions.Information | Should -BeGreaterThan 0
    }

    It 'leaves the same edges undirected with -NoOrientation' {
        $graph = Get-MiicSkeleton $data -NoOrientation
        $graph.Edges.Type | Select-Object -Unique | Should -Be '---'
        $graph.Edges.Count | Should -Be (Get-MiicSkeleton $data).Edges.Count
    }

    It 'hands its options on to the steps' {
        ($data | Get-MiicSkeleton -Complexity Bic -Consistency None | Invoke-NodeScoreStep).Options.Complexity | Should -Be 'Bic'
    }

    It 'shows its edges within 80 columns, and says that arrows may be arbitrary' {
        $graph = $data | Get-MiicSkeleton
        $lines = ($graph | Out-String -Width 80) + ($graph.Changes | Out-String -Width 80) -split '\r?\n'
        $lines -match 'Errors --> Outage' | Should -Not -BeNullOrEmpty
        $lines -match 'arbitrary' | Should -Not -BeNullOrEmpty
        $lines -match '…' | Should -BeNullOrEmpty
    }

    It 'takes a path or rows, with the options of an import' {
        $expected = Get-EdgeText (Get-MiicSkeleton -Data $data)
        Get-EdgeText (Get-MiicSkeleton $Sample) | Should -Be $expected
        Get-EdgeText ($Sample | Get-MiicSkeleton) | Should -Be $expected
        Get-EdgeText (Import-Csv -LiteralPath $Sample | Get-MiicSkeleton) | Should -Be $expected
        Get-EdgeText (Get-MiicSkeleton -InputObject $Sample) | Should -Be $expected
        (Get-MiicSkeleton -LiteralPath $Sample -Column Load, Latency).Variables | Should -Be 'Latency', 'Load'
    }

    It 'has a table for the type of -Data, and gives nothing for an empty pipeline' {
        (Get-Command Get-MiicSkeleton).Parameters['Data'].ParameterType | Should -Be ([CausalDiscovery.Data.CategoricalData])
        @() | Get-MiicSkeleton -ErrorAction Stop | Should -BeNullOrEmpty
    }
}
