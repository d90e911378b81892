BeforeAll {
    . $PSScriptRoot/Common.ps1
    $data = Import-CategoricalData -LiteralPath $Sample
}

Describe 'Invoke-GlobalScoreStep' {
    It 'finds the true PAG of the sample from a graph without edges' {
        $graph = New-CausalGraph -Variable $data.Columns.Name | Invoke-GlobalScoreStep -Data $data -Effort Low
        $truth = Import-BayesianNetwork -LiteralPath ($Sample -replace 'csv$', 'bif') | ConvertTo-Mag -Hidden NetworkFault | ConvertTo-Pag
        Get-EdgeText ($graph | ConvertTo-Pag) | Should -Be (Get-EdgeText $truth)
        $graph.Changes.Kind | Select-Object -Unique | Should -Be 'Added'
        $graph.Score | Should -BeGreaterThan 0
    }

    It 'is the last step of the default method' {
        (Invoke-CausalDiscovery $data).Previous.Stage | Should -Be 'GlobalScore'
        (Invoke-CausalDiscovery $data -Method SearchAndScore).Previous.Stage | Should -Be 'EdgeOrientation'
    }

    It 'warns that another method has no use for its options' {
        $null = Invoke-CausalDiscovery $data -Method SearchAndScore -TimeLimit 5 -WarningVariable warnings -WarningAction SilentlyContinue
        "$warnings" | Should -BeLike '*-Method SearchAndScore does not run*'
    }

    It 'reads the time limit <_> as half a minute' -ForEach 30, '30', '00:00:30', ([timespan]::FromSeconds(30)) {
        ($data | Get-MiicSkeleton | Invoke-GlobalScoreStep -TimeLimit $_).Options.TimeLimit.TotalSeconds | Should -Be 30
    }

    It 'warns at the time limit' {
        $graph = $data | Get-MiicSkeleton | Invoke-GlobalScoreStep -TimeLimit 0 -WarningVariable warnings -WarningAction SilentlyContinue
        "$warnings" | Should -BeLike '*time limit*'
        $graph | Test-AncestralGraph | Should -BeTrue
    }

    It 'reports progress, and ends when it is stopped' {
        $shell = [powershell]::Create().AddScript({
                param($Manifest, $Data)
                Import-Module $Manifest
                $Data | Invoke-CausalDiscovery | Measure-EdgeStability -Replicates 100000 -ThrottleLimit 1
            }).AddArgument($Manifest).AddArgument($data)
        try {
            $running = $shell.BeginInvoke()
            while (-not $running.IsCompleted -and $shell.Streams.Progress.Count -eq 0) { Start-Sleep -Milliseconds 50 }
            $shell.Stop()
            $shell.InvocationStateInfo.State | Should -Be 'Stopped'
        }
        finally { $shell.Dispose() }
    }
}
