BeforeAll {
    . $PSScriptRoot/Common.ps1
    $network = Import-BayesianNetwork ([IO.Path]::ChangeExtension($Sample, 'bif'))
}

Describe 'New-NetworkSample' {
    It 'gives the rows asked for, without the hidden variables' {
        $data = $network | New-NetworkSample -Count 123 -Hidden Network*
        $data.RowCount | Should -Be 123
        $data.Columns.Name | Should -Be $network.Nodes.Name.Where({ $_ -ne 'NetworkFault' })
    }

    It 'follows the seed and not the threads' {
        function Get-Fit([int] $Seed, [int] $Threads) {
            (Measure-GraphLikelihood $network (New-NetworkSample $network -Count 10000 -Seed $Seed -ThrottleLimit $Threads)).LogLikelihood
        }
        Get-Fit 5 1 | Should -Be (Get-Fit 5 4)
        Get-Fit 5 1 | Should -Not -Be (Get-Fit 6 1)
    }

    It 'tells whoever gives a path how to read it' {
        { New-NetworkSample -Count 5 -Network $Sample } | Should -Throw '*Import-BayesianNetwork*'
    }

    It 'completes -Hidden from the network' {
        $line = '$network | New-NetworkSample -Hidden Net'
        (TabExpansion2 $line $line.Length).CompletionMatches.CompletionText | Should -Be 'NetworkFault'
    }
}
