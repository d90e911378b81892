BeforeAll {
    . $PSScriptRoot/Common.ps1
    $network = Import-BayesianNetwork ([IO.Path]::ChangeExtension($Sample, 'bif'))
}

Describe 'Import-BayesianNetwork' {
    It 'reads the sample, by path or from the pipeline' {
        $network.Name | Should -Be 'incidents'
        $network.Nodes.Where({ $_.Name -eq 'Shift' }).Levels | Should -Be 'night', 'day', 'evening'
        (Get-ChildItem -LiteralPath (Split-Path $Sample) -Filter incidents.bif | Import-BayesianNetwork).Variables | Should -Be $network.Variables
        $network | Out-String | Should -Match 'incidents\s+11\s'
    }

    It 'names the file and line of a fault, and goes on to the next file' {
        Set-Content TestDrive:/a.bif 'variable A { type discrete [ 2 ] { no, yes }; }', 'probability ( A ) {', '  table 0.5, 0.6;', '}'
        Set-Content TestDrive:/b.bif 'variable A { type discrete [ 2 ] { no, yes }; }', 'probability ( A ) { table 0.5, 0.5; }'
        (Import-BayesianNetwork TestDrive:/*.bif -ErrorVariable faults -ErrorAction SilentlyContinue).Name | Should -Be 'b'
        $faults[-1].FullyQualifiedErrorId | Should -BeLike 'RowDoesNotSumToOne,*'
        "$($faults[-1])" | Should -BeLike "*a.bif', line 3: *1.1*"
    }

    It 'refuses a table' {
        { Import-BayesianNetwork $Sample -ErrorAction Stop } | Should -Throw -ErrorId 'InvalidBif,*'
    }
}
