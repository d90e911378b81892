BeforeAll {
    . $PSScriptRoot/Common.ps1
    $network = Import-BayesianNetwork ([IO.Path]::ChangeExtension($Sample, 'bif'))
    $data = $network | New-NetworkSample 20000 -Hidden NetworkFault
    $mag = $network | ConvertTo-Mag -Hidden NetworkFault
}

Describe 'Measure-EdgeScore' {
    It 'scores every edge, or those at a variable' {
        ($mag | Measure-EdgeScore -Data $data).ForEach('ToString') | Should -Be (Get-EdgeText $mag)
        ($mag | Measure-EdgeScore Replica* -Data $data).ForEach('ToString') | Should -Be ($mag | Get-CausalEdge ReplicaLag).ForEach('ToString')
    }

    It 'shows why the hidden cause is one' {
        $score = $mag | Measure-EdgeScore Latency ReplicaLag -Data $data
        $score.Best | Should -Be '<->'
        $score.ToGiven | Should -Be 'Backup'
        $score | Out-String -Width 80 | Should -Match 'Latency <-> ReplicaLag\s+<->(\s+-\d+.\d){3}'
    }

    It 'shows why a pair has no edge' {
        $score = $mag | Measure-EdgeScore Campaign Backup -Data $data
        $score.Type | Should -BeNullOrEmpty
        $score.PairUnlinked | Should -BeLessThan ([Math]::Min($score.PairForward, $score.PairBackward))
    }
}
