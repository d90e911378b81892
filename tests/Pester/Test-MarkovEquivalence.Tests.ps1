BeforeAll {
    . $PSScriptRoot/Common.ps1
    $chain = New-CausalGraph 'A --> B', 'B --> C'
}

Describe 'Test-MarkovEquivalence' {
    It 'takes two graphs by position, or the second from the pipeline' {
        Test-MarkovEquivalence $chain (New-CausalGraph 'B --> A', 'B --> C') | Should -BeTrue
        (ConvertTo-Pag $chain), (New-CausalGraph 'A --> B', 'C --> B') | Test-MarkovEquivalence $chain | Should -Be $true, $false
    }

    It 'says false of graphs with different variables, and names them' {
        Test-MarkovEquivalence $chain (New-CausalGraph $chain.Edges -Variable Z) -WarningVariable said -WarningAction SilentlyContinue | Should -BeFalse
        "$said" | Should -BeLike "*'Z'*"
    }
}
