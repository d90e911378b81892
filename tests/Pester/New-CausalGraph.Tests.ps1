BeforeAll { . $PSScriptRoot/Common.ps1 }

Describe 'New-CausalGraph' {
    It 'counts one edge in the singular' {
        "$(New-CausalGraph 'A --> B')" | Should -Be 'Given graph: 2 variables, 1 edge'
    }

    It 'takes edges and lone variables' {
        $graph = New-CausalGraph -Edge 'CPU Load --> B', 'B <-> C' -Variable Lone
        $graph.Variables | Should -Be 'B', 'C', 'CPU Load', 'Lone'
        $graph | Out-String | Should -BeLike '*Linked to nothing: Lone*'
    }

    It 'takes the edges of another graph from the pipeline' {
        $edges = (New-CausalGraph 'A --> B', 'B <-> C').Edges
        Get-EdgeText ($edges | Where-Object Type -EQ '<->' | New-CausalGraph) | Should -Be 'B <-> C'
    }

    It 'gives no graph if an edge cannot be read' {
        'A -> B', 'B --> C' | New-CausalGraph -ErrorVariable errors -ErrorAction SilentlyContinue | Should -BeNullOrEmpty
        "$($errors[-1])" | Should -BeLike "*'A -> B' is not one edge*"
    }
}
