BeforeAll {
    . $PSScriptRoot/Common.ps1
    $knowledge = New-CausalKnowledge -Tier Deploy, Latency -Contextual Shift
    $graph = Invoke-CausalDiscovery $Sample -Method SearchAndScore -Knowledge $knowledge
    $json = $graph | Export-Pag -Format Json
}

Describe 'A graph in a script' {
    It 'comes back live from Export-Clixml, however deep it lies' {
        @{ Runs = @([pscustomobject]@{ Graph = $graph }) } | Export-Clixml TestDrive:/graph.xml
        $back = (Import-Clixml TestDrive:/graph.xml).Runs[0].Graph
        $back | Should -BeOfType CausalDiscovery.CausalGraph
        $back | Export-Pag -Format Json | Should -BeExactly $json
        ($back | Get-CausalEdge -Removed Latency, Outage).SeparatingSet | Should -Be Errors
    }

    It 'opens whole as release 1.0.0 saved it' {
        $saved = Import-Clixml -LiteralPath (Join-Path $PSScriptRoot 'Files/graph-1.0.0.xml')
        $saved.Graph | Should -BeOfType CausalDiscovery.CausalGraph
        Get-EdgeText $saved.Graph | Should -Be 'Errors --> Outage', 'Latency o-> Errors'
        $saved.Graph.Edges.Stability | Should -Be 1, 1
        $saved.Graph.Previous.Options.Seed | Should -Be 7
        ($saved.Graph | Get-CausalEdge -Removed Latency, Outage).SeparatingSet | Should -Be Errors
        $saved.Knowledge.Tiers[0] | Should -Be Latency
    }

    It 'goes into a job before the module is loaded there, as knowledge does, and comes back live' {
        $paths, $learned = Start-Job {
            $given, $known = $using:graph, $using:knowledge
            Import-Module $using:Manifest
            ($given | Get-PossibleCause Outage).Path -join '|'
            Invoke-CausalDiscovery $using:Sample -Method SearchAndScore -Knowledge $known
        } | Receive-Job -Wait -AutoRemoveJob
        $paths | Should -Be (($graph | Get-PossibleCause Outage).Path -join '|')
        $learned | Should -BeOfType CausalDiscovery.CausalGraph
        $learned | Export-Pag -Format Json | Should -BeExactly $json
    }

    It 'is exported from several threads at once' {
        $fresh = Invoke-CausalDiscovery $Sample -Method SearchAndScore -Knowledge $knowledge
        1..3 | ForEach-Object -Parallel { Import-Module $using:Manifest; $using:fresh | Export-Pag -Format Json } | Should -Be $json, $json, $json
    }

    It 'does not show its JSON among its properties' {
        ($graph | Select-Object *).PSObject.Properties.Name | Should -Not -Contain PortableJson
    }
}

Describe 'A table or a network that was serialised' {
    It 'is refused as <Command> input, with the way out' -ForEach @(
        @{ Command = 'Invoke-CausalDiscovery'; Source = 'Import-CategoricalData'; Extension = 'csv'; Rest = @{} }
        @{ Command = 'ConvertTo-CategoricalData'; Source = 'Import-BayesianNetwork'; Extension = 'bif'; Rest = @{} }
        @{ Command = 'Measure-MutualInformation'; Source = 'Import-CategoricalData'; Extension = 'csv'; Rest = @{ Variable = 'Load' } }
        @{ Command = 'New-NetworkSample'; Source = 'Import-BayesianNetwork'; Extension = 'bif'; Rest = @{ Count = 5 } }
        @{ Command = 'ConvertTo-Mag'; Source = 'Import-BayesianNetwork'; Extension = 'bif'; Rest = @{} }
    ) {
        & $Source ($Sample -replace 'csv$', $Extension) | Export-Clixml TestDrive:/sent.xml
        { Import-Clixml TestDrive:/sent.xml | & $Command @Rest -ErrorAction Stop } | Should -Throw '*came through a job*where it is used*'
    }
}
