BeforeAll { . $PSScriptRoot/Common.ps1 }

Describe 'Benchmark' {
    BeforeEach { $culture = [cultureinfo]::CurrentCulture }
    AfterEach { [cultureinfo]::CurrentCulture = $culture }

    It 'finds the hidden causes of the toy models in many rows, and not in few' {
        & (Join-Path $Root 'benchmarks/Accuracy/ToyModels.ps1') -OutputPath $TestDrive -Quick -Replicates 2 6>$null
        $few, $many = Import-Csv TestDrive:/table3.csv
        $few.'Model 3, X2-X4' | Should -BeLike '* / 0'
        $many.PSObject.Properties.Value | Should -Be (@('35000') + @('0 / 0 / 100') * 4)
    }

    It 'sets the peers'' figures beside a case that it makes, and beside no other' {
        $peers = { & (Join-Path $Root 'benchmarks/Accuracy/Peers.ps1') -OutputPath $TestDrive -NetworkPath $TestDrive -Network confoundedC -Quick 6>$null }
        $null = & $peers
        $own, $recorded = (Import-Csv TestDrive:/peers-runs.csv).Where({ $_.Method -in 'Miic', 'peer: miic' })
        [Math]::Round([double]$own.F, 5) | Should -Be ([double]$recorded.F)

        Add-Content "$TestDrive/cases/$($own.Case).csv" ''
        $peers | Should -Throw '*not the case that the peers were run on*'
    }

    It 'draws <_> from a folder of BIF files' -ForEach 'Figure2', 'Figure3' {
        $name = $_.ToLowerInvariant()
        & (Join-Path $Root "benchmarks/Accuracy/$_.ps1") -OutputPath $TestDrive -NetworkPath (Split-Path $Sample) -Network incidents -Quick -Replicates 2 6>$null

        $points = Import-Csv "TestDrive:/$name.csv"
        $points.Count | Should -Be (2 * 3 * 3)
        $few, $many = $points.Where({ $_.Hidden -eq 0 -and $_.Method -eq 'Global' -and $_.Rows -in 100, 5000 })
        [double]$many.Recall | Should -BeGreaterThan ([double]$few.Recall)
        $lines = ([xml](Get-Content "TestDrive:/$name.svg" -Raw)).GetElementsByTagName('polyline')
        [regex]::Matches("$($lines.points)", '[\d.]+,[\d.]+').Count | Should -Be (2 * $points.Count)
    }
}
