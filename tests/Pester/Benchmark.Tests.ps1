BeforeAll { . $PSScriptRoot/Common.ps1 }

Describe 'Benchmark' {
    It 'draws <_> from a folder of BIF files' -ForEach 'Figure2', 'Figure3' {
        $name = $_.ToLowerInvariant()
        $culture = [cultureinfo]::CurrentCulture
        try { & (Join-Path $Root "benchmarks/Accuracy/$_.ps1") -OutputPath $TestDrive -NetworkPath (Split-Path $Sample) -Network incidents -Quick -Replicates 2 6>$null }
        finally { [cultureinfo]::CurrentCulture = $culture }

        $points = Import-Csv "TestDrive:/$name.csv"
        $points.Count | Should -Be (2 * 3 * 3)
        $few, $many = $points.Where({ $_.Hidden -eq 0 -and $_.Method -eq 'Global' -and $_.Rows -in 100, 5000 })
        [double]$many.Recall | Should -BeGreaterThan ([double]$few.Recall)
        ([xml](Get-Content "TestDrive:/$name.svg" -Raw)).GetElementsByTagName('polyline').Count | Should -Be (2 * 2 * 3)
    }
}
