BeforeAll {
    . $PSScriptRoot/Common.ps1
    $WarningPreference = 'SilentlyContinue'

    function Get-RowText($Data) { $Data | ConvertFrom-CategoricalData | ForEach-Object { $_.PSObject.Properties.Value -join '|' } }
}

Describe 'ConvertTo-CategoricalData' {
    It 'takes objects whose properties differ' {
        $data = [pscustomobject]@{ Day = [DayOfWeek]::Monday; Up = $true }, $null, [pscustomobject]@{ up = $false; Load = 1.5; Day = $null } | ConvertTo-CategoricalData
        $data.Columns.Name | Should -Be 'Day', 'Up', 'Load'
        Get-RowText $data | Should -Be 'Monday|True|', '|False|1.5'
    }

    It 'takes hashtables, piped or passed' {
        $rows = @{ b = 1; a = 'x' }, @{ a = 'y'; b = 2 }
        Get-RowText ($rows | ConvertTo-CategoricalData) | Should -Be 'x|1', 'y|2'
        Get-RowText (ConvertTo-CategoricalData $rows) | Should -Be 'x|1', 'y|2'
    }

    It 'flattens nested JSON' {
        $data = '[{"host":{"os":"linux","up":true},"tags":["a","b"]},{"host":{"os":"mac"},"tags":[]}]' | ConvertFrom-Json | ConvertTo-CategoricalData
        $data.Columns.Name | Should -Be 'host.os', 'host.up', 'tags'
        Get-RowText $data | Should -Be 'linux|True|a, b', 'mac||'
    }

    It 'takes a property that throws for missing, and computes none that is not wanted' {
        $calls = [Collections.Generic.List[int]]::new()
        $row = [pscustomobject]@{ a = 1 } | Add-Member ScriptProperty Bad { throw 'no' } -PassThru | Add-Member ScriptProperty Slow { $calls.Add(1) } -PassThru
        ($row | ConvertTo-CategoricalData -ExcludeColumn Slow).Columns.MissingCount | Should -Be 0, 1
        $calls.Count | Should -Be 0
    }

    It 'takes processes' {
        $data = Get-Process -Id $PID | ConvertTo-CategoricalData -Column Id, HasExited
        Get-RowText $data | Should -BeIn "$PID|False", "False|$PID"
    }

    It 'takes a DataTable, its rows, its view and its reader' {
        $table = [Data.DataTable]::new()
        $null = $table.Columns.Add('a'), $table.Columns.Add('n', [int]), $table.Rows.Add('x', 1), $table.Rows.Add('y', [DBNull]::Value)
        Get-RowText (ConvertTo-CategoricalData $table) | Should -Be 'x|1', 'y|'
        Get-RowText ($table | ConvertTo-CategoricalData) | Should -Be 'x|1', 'y|'
        Get-RowText ($table.DefaultView | ConvertTo-CategoricalData) | Should -Be 'x|1', 'y|'
        Get-RowText ($table.CreateDataReader() | ConvertTo-CategoricalData) | Should -Be 'x|1', 'y|'
        Get-RowText (ConvertTo-CategoricalData $table.CreateDataReader()) | Should -Be 'x|1', 'y|'
    }

    It 'writes numbers the same under <_>' -ForEach 'de-DE', 'tr-TR' {
        $before = [cultureinfo]::CurrentCulture
        try {
            [cultureinfo]::CurrentCulture = $_
            $data = @{ ID = 1.5; x = 0.25 }, @{ id = 2.5d; x = 0.75 } | ConvertTo-CategoricalData -Cuts @{ x = 0.5 }
        }
        finally { [cultureinfo]::CurrentCulture = $before }
        Get-RowText $data | Should -Be '1.5|<= 0.5', '2.5|> 0.5'
    }

    It 'gives one error and no table when a row is bad' {
        $data = @{ a = 'x'; n = 2 }, @{ a = 'y'; n = -1 }, @{ a = 'z'; n = 'no' } | ConvertTo-CategoricalData -CountColumn n -ErrorVariable faults -ErrorAction SilentlyContinue
        $data | Should -BeNullOrEmpty
        $faults.Count | Should -Be 1
        "$faults" | Should -BeLike 'Row 2 *'
    }

    It 'refuses what is not a row' {
        { 'a,b' | ConvertTo-CategoricalData -ErrorAction Stop } | Should -Throw '*ConvertFrom-Csv*'
        { 1, 2 | ConvertTo-CategoricalData -ErrorAction Stop } | Should -Throw -ErrorId 'NotARow,*'
        { @() | ConvertTo-CategoricalData -ErrorAction Stop } | Should -Throw -ErrorId 'NoRows,*'
        { @{ a = 1 } | ConvertTo-CategoricalData -ExcludeColumn b -ErrorAction Stop } | Should -Throw -ErrorId 'UnknownColumn,*'
    }
}

Describe 'Invoke-CausalDiscovery, given a table in any form' {
    BeforeAll {
        $Path = Join-Path $TestDrive 'rows.csv'
        Get-Content -LiteralPath $Sample -TotalCount 801 | Set-Content $Path
        $Data = Import-CategoricalData $Path
        $Expected = Get-EdgeText (Invoke-CausalDiscovery $Data -Method Miic)
    }

    It 'gives the same graph for <Name>' -ForEach @(
        @{ Name = 'a path'; Run = { Invoke-CausalDiscovery $Path -Method Miic } }
        @{ Name = '-Path'; Run = { Invoke-CausalDiscovery -Path $Path -Delimiter ',' -Method Miic } }
        @{ Name = '-LiteralPath'; Run = { Invoke-CausalDiscovery -LiteralPath $Path -Method Miic } }
        @{ Name = '-Data'; Run = { Invoke-CausalDiscovery -Data $Data -Method Miic } }
        @{ Name = 'a piped file'; Run = { Get-Item $Path | Invoke-CausalDiscovery -Method Miic } }
        @{ Name = 'piped objects'; Run = { Import-Csv $Path | Invoke-CausalDiscovery -Method Miic } }
        @{ Name = 'passed objects'; Run = { Invoke-CausalDiscovery (Import-Csv $Path) -Method Miic } }
        @{ Name = 'a DataFrame'; Run = { ConvertFrom-CategoricalData $Data -AsDataFrame | Invoke-CausalDiscovery -Method Miic } }
        @{ Name = 'the rows of a DataFrame'; Run = { (ConvertFrom-CategoricalData $Data -AsDataFrame).Rows | Invoke-CausalDiscovery -Method Miic } }
        @{ Name = 'tallied objects'; Run = {
                Import-Csv $Path | Group-Object { "$_" } | ForEach-Object { $_.Group[0] | Add-Member Times $_.Count -PassThru } |
                    Invoke-CausalDiscovery -CountColumn Times -Method Miic
            }
        }
    ) {
        $Expected.Count | Should -BeGreaterThan 3
        Get-EdgeText (& $Run) | Should -Be $Expected
    }

    It 'chooses columns of data that has been read, and refuses other options for it' {
        (Invoke-CausalDiscovery $Data -Column Load, Latency -Method Miic).Variables | Should -Be 'Latency', 'Load'
        { Invoke-CausalDiscovery $Data -Bins 4 -ErrorAction Stop } | Should -Throw -ErrorId 'AlreadyImported,*'
    }

    It 'refuses file options for objects, and lines of text for paths' {
        { Import-Csv $Path | Invoke-CausalDiscovery -Delimiter ';' -ErrorAction Stop } | Should -Throw -ErrorId 'NotAFile,*'
        { Get-Content $Path | Invoke-CausalDiscovery -ErrorAction Stop } | Should -Throw -ErrorId 'NotARow,*'
    }
}
