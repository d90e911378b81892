BeforeAll { . $PSScriptRoot/Common.ps1 }

Describe 'ConvertTo-Pag' {
    It 'keeps only the marks that equivalent graphs share' {
        $pag = New-CausalGraph 'A --> C', 'B --> C', 'C --> D' | ConvertTo-Pag
        Get-EdgeText $pag | Should -Be 'A o-> C', 'B o-> C', 'C --> D'
        $pag.Edges[2].Meaning | Should -Be 'C is a cause of D'
        $pag.Changes.Count | Should -Be 2
    }

    It 'warns when a graph has to be made ancestral' {
        $pag = New-CausalGraph 'A --> B', 'B --> C', 'C --> A' | ConvertTo-Pag -WarningVariable warnings -WarningAction SilentlyContinue
        $pag.Edges.Type | Should -Be 'o-o', 'o-o', 'o-o'
        "$warnings" | Should -BeLike '*made ancestral*'
    }

    It 'leaves a PAG as it is' {
        Get-EdgeText (New-CausalGraph 'A o-> B' | ConvertTo-Pag) | Should -Be 'A o-> B'
    }
}
