BeforeAll {
    . $PSScriptRoot/Common.ps1
    $services = Join-Path (Split-Path $Sample) 'services.csv'
    $graph = Invoke-CausalDiscovery $services -WarningVariable said -WarningAction SilentlyContinue
    $six = 'Api', 'Auth', 'Cache', 'Database', 'Mail', 'Search'
}

Describe 'Get-HiddenCause' {
    It 'is named by the run that finds one' {
        "$said" | Should -BeLike "*drives 'Api', 'Auth'*Get-HiddenCause*"
    }

    It 'describes the cause and its states within 80 columns' {
        $cause = $graph | Get-HiddenCause
        $cause.Variables | Should -Be $six
        $cause.Confidence | Should -BeGreaterOrEqual 0.9
        $cause | Out-String -Width 80 | Should -BeLike '*Hidden1*A: in 2?% of rows all six tend to be slow*'
    }

    It 'lists pairs too, and picks by variable' {
        $pair = New-CausalGraph 'A --> B', 'B <-> C', 'D --> C' | Get-HiddenCause -Variable C
        $pair.Kind, $pair.Variables[0], $pair.Variables[1] | Should -Be 'Pair', 'B', 'C'
        $graph | Get-HiddenCause -Variable Tick* | Should -BeNullOrEmpty
    }

    It 'adds the states to the table' {
        $rows = $graph | Get-HiddenCause -AddColumn | ConvertFrom-CategoricalData
        $rows.Count | Should -Be 2000
        $rows.Where({ $row = $_; $six.Where({ $row.$_ -eq 'slow' }).Count -ge 5 }).Hidden1 | Select-Object -Unique | Should -Be 'A'
    }

    It 'says so when there is nothing to add' {
        $table = Invoke-CausalDiscovery $services -Method Miic | Get-HiddenCause -AddColumn -WarningVariable none -WarningAction SilentlyContinue
        $table.Columns.Name | Should -Not -Contain Hidden1
        "$none" | Should -BeLike '*no column is added*'
    }

    It 'works on a graph that was saved' {
        $graph | Export-Clixml "$TestDrive/graph.xml"
        $graph | Export-Pag "$TestDrive/graph.json"
        Test-Json -LiteralPath "$TestDrive/graph.json" -SchemaFile (Join-Path $Root 'module/Schemas/graph-2.schema.json') | Should -BeTrue
        (Import-Clixml "$TestDrive/graph.xml" | Get-HiddenCause).Variables | Should -Be $six
        (Import-Pag "$TestDrive/graph.json" | Get-HiddenCause -AddColumn -Data (Import-CategoricalData $services)).Columns[-1].Levels | Should -Be 'A', 'B'
    }
}
