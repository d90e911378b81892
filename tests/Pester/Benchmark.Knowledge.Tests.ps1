BeforeAll {
    . $PSScriptRoot/Common.ps1
    $network = Import-BayesianNetwork (Join-Path (Split-Path $Sample) 'incidents.bif')
    New-NetworkSample 1000 $network | ConvertFrom-CategoricalData | Export-Csv TestDrive:/incidents-h0-n1000-s1.csv
    $network.Graph | Export-Pag TestDrive:/incidents-h0-n1000-s1.truth.txt
    $common = @{ OutputPath = "$TestDrive"; CasePath = "$TestDrive"; Network = 'incidents'; NetworkPath = Split-Path $Sample }
}

Describe 'Benchmark' {
    BeforeEach { $culture = [cultureinfo]::CurrentCulture }
    AfterEach { [cultureinfo]::CurrentCulture = $culture }

    It 'scores a case with and without tiers' {
        $null = & (Join-Path $Root 'benchmarks/Accuracy/Tiers.ps1') @common 6>$null
        $rows = Import-Csv TestDrive:/tiers.csv
        $rows.Method | Should -Be 'SearchAndScore', 'Global'
        foreach ($row in $rows) { [double]$row.'PAG F with tiers' | Should -BeGreaterThan 0.8 }
    }

    It 'tabulates how often edges of each stability are true' {
        $null = & (Join-Path $Root 'benchmarks/Accuracy/Stability.ps1') @common -Replicates 10 -Method SearchAndScore
        $bands = (Import-Csv TestDrive:/stability.csv).Where({ $_.Resampling -eq 'Bootstrap' -and $_.True })
        [double]$bands[0].True | Should -BeGreaterThan ([double]$bands[-1].True)
        ($bands.Pairs | Measure-Object -Sum).Sum | Should -Be (Import-Csv TestDrive:/stability-pairs.csv).Where({ $_.Resampling -eq 'Bootstrap' }).Count
    }
}
