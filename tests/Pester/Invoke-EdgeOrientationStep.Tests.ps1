BeforeAll {
    . $PSScriptRoot/Common.ps1
    $data = Import-CategoricalData -LiteralPath $Sample
}

Describe 'Invoke-EdgeOrientationStep' {
    It 'ends the main job with a PAG that shows the hidden cause' {
        $data | Get-MiicSkeleton | Invoke-NodeScoreStep | Invoke-EdgeOrientationStep | Export-Pag TestDrive:/result.txt
        Get-EdgeText (Import-Pag TestDrive:/result.txt) | Should -Contain 'Latency <-> ReplicaLag'
    }

    It 'turns an edge of a hand-written graph, and gives the three scores' {
        $graph = New-CausalGraph 'Campaign --> Load', 'Load --> Shift' | Invoke-EdgeOrientationStep -Data $data
        Get-EdgeText $graph | Should -Be 'Campaign --> Load', 'Shift --> Load'
        $graph.Changes[0].Scores['-->'] | Should -BeLessThan $graph.Changes[0].Scores['<--']
    }

    It 'runs through <_>' -Skip:(-not (Test-Path -LiteralPath "$PSScriptRoot/../../../shared")) -ForEach 'sachs.2005.discrete.txt', 'college-plans.discrete.txt', 'mushrooms.csv' {
        $graph = Import-CategoricalData -LiteralPath "$Shared/tables/$_" -WarningAction Ignore | Get-MiicSkeleton | Invoke-NodeScoreStep | Invoke-EdgeOrientationStep
        $graph.Edges.Count | Should -BeGreaterThan 4
        $graph | Test-AncestralGraph | Should -BeTrue
    }
}
