BeforeAll {
    . $PSScriptRoot/Common.ps1
    $WarningPreference = 'SilentlyContinue'
    $data = Import-CategoricalData -LiteralPath $Sample
    $whole = Invoke-CausalDiscovery $data
}

Describe 'Invoke-CausalDiscovery -Target' {
    It 'keeps the causes of the target, and drops what lies far beyond it' {
        $part = Invoke-CausalDiscovery $data -Target latency

        ($part | Get-PossibleCause Latency).Cause | Should -Contain Load
        $part.Variables | Should -Not -Contain Tickets
        $part.Options.Target | Should -BeExactly Latency
    }

    It 'names the nearest column for a slip' {
        { Invoke-CausalDiscovery $data -Target Latncy -ErrorAction Stop } | Should -Throw '*Latncy*Latency*'
    }
}

Describe 'Invoke-CausalDiscovery -MemoryLimit' {
    It 'changes no result' {
        $small = Invoke-CausalDiscovery -LiteralPath $Sample -MemoryLimit 16MB

        Get-EdgeText $small | Should -Be (Get-EdgeText $whole)
        $small.Edges.Confidence | Should -Be $whole.Edges.Confidence
    }

    It 'refuses a number that was meant as megabytes' {
        { Invoke-CausalDiscovery $data -MemoryLimit 256 } | Should -Throw '*MemoryLimit*'
    }
}
