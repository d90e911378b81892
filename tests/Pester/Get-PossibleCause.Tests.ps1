BeforeAll {
    . $PSScriptRoot/Common.ps1
    $pag = Invoke-CausalDiscovery $Sample -Method SearchAndScore
}

Describe 'Get-PossibleCause' {
    It 'lists definite causes and then possible ones, the strongest first' {
        $causes = $pag | Get-PossibleCause Outage
        $causes | ForEach-Object { "$($_.Cause) $($_.Kind)" } |
            Should -Be 'Errors Definite', 'Latency Definite', 'Deploy Definite', 'Load Definite', 'Shift Possible', 'Campaign Possible'
        $causes[1].Path | Should -Be 'Latency --> Errors --> Outage'
    }

    It 'answers the same from the stage before the PAG' {
        ($pag.Previous | Get-PossibleCause *).Path | Should -Be ($pag | Get-PossibleCause *).Path
    }

    It 'shows a variable tied by a hidden cause only on request, and as no cause' {
        ($pag | Get-PossibleCause Latency).Cause | Should -Not -Contain ReplicaLag
        $last = ($pag | Get-PossibleCause Latency -IncludeConfounded)[-1]
        "$($last.Kind): $($last.Path)" | Should -Be 'NotACause: ReplicaLag <-> Latency'
    }

    It 'gives nothing for a variable without causes, and an error for an unknown one' {
        $lone = New-CausalGraph -Variable A, B
        $lone | Get-PossibleCause A | Should -BeNullOrEmpty
        { $lone | Get-PossibleCause C -ErrorAction Stop } | Should -Throw -ErrorId 'UnknownVariable,*'
    }
}
