BeforeAll {
    . $PSScriptRoot/Common.ps1
    $network = Import-BayesianNetwork ([IO.Path]::ChangeExtension($Sample, 'bif'))
    $data = $network | New-NetworkSample 20000 -Hidden NetworkFault
    $mag = $network | ConvertTo-Mag -Hidden NetworkFault
}

Describe 'Measure-GraphLikelihood' {
    It 'prefers the true graph to one without its hidden cause' {
        $without = New-CausalGraph $mag.Edges.Where({ $_.Type -ne '<->' })
        $fits = $mag, $without | Measure-GraphLikelihood -Data $data
        $fits[0].Bic | Should -BeLessThan $fits[1].Bic
    }

    It 'gives the terms one by one' {
        $terms = Measure-GraphLikelihood $mag $data -Terms
        $terms.Where({ $_.Head.Count -gt 1 }).Head | Should -Be 'Latency', 'ReplicaLag'
        [Math]::Abs(($terms | Measure-Object CrossEntropy -Sum).Sum - (Measure-GraphLikelihood $mag $data).CrossEntropy) | Should -BeLessThan 1e-12
    }

    It 'uses the data of a learned graph, and asks for it otherwise' {
        ($data | Invoke-CausalDiscovery -Method SearchAndScore | Measure-GraphLikelihood).Rows | Should -Be 20000
        { Measure-GraphLikelihood $mag -ErrorAction Stop } | Should -Throw -ErrorId 'GraphHasNoData,*'
    }
}
