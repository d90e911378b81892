BeforeAll {
    . $PSScriptRoot/Common.ps1
    $WarningPreference = 'SilentlyContinue'
    $Tallied = [pscustomobject]@{ a = 'x'; b = 'NA'; n = 2 }, [pscustomobject]@{ a = 'y'; b = 'u'; n = 1 } | ConvertTo-CategoricalData -CountColumn n
}

Describe 'ConvertFrom-CategoricalData' {
    It 'repeats tallied rows, with $null for a missing value' {
        $rows = $Tallied | ConvertFrom-CategoricalData
        $rows.a | Should -Be 'x', 'x', 'y'
        $null -eq $rows[0].b | Should -BeTrue
    }

    It 'keeps them tallied on request' {
        (ConvertFrom-CategoricalData $Tallied -CountColumn Times).Times | Should -Be 2, 1
        { ConvertFrom-CategoricalData $Tallied -CountColumn A -ErrorAction Stop } | Should -Throw -ErrorId 'DuplicateColumn,*'
    }

    It 'streams, however many rows there are' {
        $huge = @{ a = 'x'; n = 2000000000 } | ConvertTo-CategoricalData -CountColumn n
        ($huge | ConvertFrom-CategoricalData | Select-Object -First 2).a | Should -Be 'x', 'x'
    }

    It 'gives a DataFrame' {
        $frame = ConvertFrom-CategoricalData $Tallied -AsDataFrame
        $frame.GetType().FullName | Should -Be 'Microsoft.Data.Analysis.DataFrame'
        $frame.Rows.Count | Should -Be 3
        $frame.Columns['b'].NullCount | Should -Be 2
    }

    It 'refuses names that cannot both be properties' {
        $path = Join-Path $TestDrive 'case.csv'
        Set-Content $path 'a,A', '1,2'
        { Import-CategoricalData $path | ConvertFrom-CategoricalData -ErrorAction Stop } | Should -Throw -ErrorId 'InvalidPropertyName,*'
    }
}
