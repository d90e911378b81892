BeforeAll { . $PSScriptRoot/Common.ps1 }

Describe 'Test-AncestralGraph' {
    It 'says true of an ancestral graph, in silence' {
        New-CausalGraph 'A --> B', 'B <-> C' | Test-AncestralGraph -WarningAction Stop | Should -BeTrue
    }

    It 'says false and names the cycle' {
        $graph = New-CausalGraph 'A --> B', 'B --> C', 'A <-> C'
        Test-AncestralGraph $graph -WarningVariable said -WarningAction SilentlyContinue | Should -BeFalse
        "$said" | Should -BeLike '*A --> B --> C <-> A*'
        (Test-AncestralGraph $graph -Detailed -WarningAction Stop).Cycle | Should -Be 'A', 'B', 'C'
    }

    It 'says false of the edge <_>' -ForEach 'A o-> B', 'A --- B' {
        $check = New-CausalGraph $_ | Test-AncestralGraph -Detailed
        $check.IsAncestral | Should -BeFalse
        $check.Reason | Should -BeLike "*$_*"
    }
}
