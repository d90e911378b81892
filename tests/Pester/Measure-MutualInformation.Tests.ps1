BeforeDiscovery {
    . $PSScriptRoot/Common.ps1
    $NoOracle = $NoShared -or -not (Get-Python)
}

BeforeAll {
    . $PSScriptRoot/Common.ps1
    $network = Import-BayesianNetwork ([IO.Path]::ChangeExtension($Sample, 'bif'))
    $data = $network | New-NetworkSample 20000 -Hidden NetworkFault
    $mag = $network | ConvertTo-Mag -Hidden NetworkFault
}

Describe 'Measure-MutualInformation' {
    It 'finds a dependence, and its end given the variable between' {
        ($data | Measure-MutualInformation Campaign, Latency).Regularized | Should -BeGreaterThan 0
        $given = $data | Measure-MutualInformation Campaign, Latency -Given Load
        $given.Regularized | Should -BeLessThan 0
        $given | Out-String -Width 80 | Should -BeLike '*I(Campaign; Latency | Load)*'
    }

    It 'takes ac-connected subsets from the pipeline, whose signed sum is the likelihood' {
        $terms = $mag | Get-AcConnectedSubset | Measure-MutualInformation -Data $data -Complexity Bic
        $sum = ($terms | Measure-Object { - [Math]::Pow(-1, $_.Variables.Count) * $_.Regularized } -Sum).Sum
        [Math]::Abs($sum - (Measure-GraphLikelihood $mag $data).Bic) | Should -BeLessThan 1e-6
    }

    It 'gives the values of the R package miic' -Skip:$NoOracle {
        $expected = Get-Content -LiteralPath (Join-Path $Shared 'reference/information.jsonl') | ConvertFrom-Json
        $expected | Should -Not -BeNullOrEmpty
        foreach ($case in $expected | Group-Object case) {
            & (Get-Python) -B (Join-Path $Shared 'tools/make_case.py') $TestDrive $case.Name
            $table = Import-CategoricalData "TestDrive:/$($case.Name).csv" -WarningAction Ignore
            foreach ($row in $case.Group) {
                $found = $table | Measure-MutualInformation $row.x, $row.y -Given $row.given
                [Math]::Abs($found.Information - $row.information) + [Math]::Abs($found.Regularized - $row.regularized) | Should -BeLessThan 1e-4
            }
        }
    }
}
