BeforeAll {
    . $PSScriptRoot/Common.ps1
    $graph = New-CausalGraph 'A --> C', 'B <-> C', 'C --> D'
}

Describe 'Test-MSeparation' {
    It 'given <Given> says <Separated>, of the graph and of its PAG' -ForEach @(
        @{ Given = @(); Separated = $true }
        @{ Given = 'C'; Separated = $false }
        @{ Given = 'D'; Separated = $false }
        @{ Given = '*'; Separated = $false }
    ) {
        $graph, (ConvertTo-Pag $graph) | Test-MSeparation A B -Given $Given | Should -Be $Separated, $Separated
    }

    It 'takes sets, and shows an open path' {
        Test-MSeparation $graph -From A, B -To D -Given C | Should -BeTrue
        "$($graph | Test-MSeparation A B -Given D -Verbose 4>&1)" | Should -BeLike '*A --> C <-> B is open*'
    }

    It 'refuses a variable in two roles' {
        { $graph | Test-MSeparation A B -Given A -ErrorAction Stop } | Should -Throw -ErrorId 'RepeatedVariable,*'
    }
}
