BeforeAll { . $PSScriptRoot/Common.ps1 }

Describe 'Get-AcConnectedSubset' {
    It 'gives the subsets within the sizes, the smaller first' {
        $graph = New-CausalGraph 'X --> Z', 'Z <-> Y', 'W --> Y'
        $graph | Get-AcConnectedSubset -MinimumSize 3 | ForEach-Object { -join $_.Variables } | Should -Be 'WYZ', 'XYZ', 'WXYZ'
        (Get-AcConnectedSubset $graph -MaximumSize 2).Size | Should -Be 1, 1, 1, 1, 2, 2, 2
        { Get-AcConnectedSubset $graph -MinimumSize 3 -MaximumSize 2 -ErrorAction Stop } | Should -Throw -ErrorId 'InvalidSizeRange,*'
    }

    It 'streams where there are too many to list' {
        $star = 1..80 | ForEach-Object { "P$_ --> Child" } | New-CausalGraph
        ($star | Get-AcConnectedSubset -MinimumSize 40 | Select-Object -First 2).Size | Should -Be 40, 40
    }
}
