BeforeDiscovery {
    . $PSScriptRoot/Common.ps1
    $NoOracle = $NoShared -or -not (Get-Python)
}

BeforeAll {
    . $PSScriptRoot/Common.ps1
    $before = New-CausalGraph 'A --> B', 'B --> C', 'C --> D'
    $after = New-CausalGraph 'A --> B', 'B <-> C', 'A o-o D'
}

Describe 'Compare-CausalGraph' {
    It 'lists the differing edges, and nothing for equal graphs' {
        $differences = $after | Compare-CausalGraph -Reference $before
        $differences.ForEach('ToString') | Should -Be 'Added: A o-o D', 'Turned: B <-> C (was B --> C)', 'Removed: C --> D'
        $differences | Out-String -Width 80 | Should -Match 'Turned\s+B --> C\s+B <-> C'
        Compare-CausalGraph $before $before | Should -BeNullOrEmpty
    }

    It 'sums up' {
        $summary = Compare-CausalGraph $before $after -Summary
        $summary.Precision, $summary.Recall, $summary.F, $summary.Distance | Should -Be (1 / 3), 0.5, 0.4, 3
    }

    It 'warns that arrows before the PAG may be arbitrary' {
        $learned = Import-BayesianNetwork ([IO.Path]::ChangeExtension($Sample, 'bif')) | New-NetworkSample 1000 | Get-MiicSkeleton | Invoke-NodeScoreStep
        $null = Compare-CausalGraph (ConvertTo-Pag $learned) $learned -WarningVariable said -WarningAction SilentlyContinue
        "$said" | Should -BeLike '*ConvertTo-Pag*'
    }

    It 'agrees with the independent graphs.py on the true PAG and the summary of <_>' -Skip:$NoOracle -ForEach 'alarm-h20-n250-s1', 'insurance-h20-n250-s1' {
        $tools = Join-Path $Shared 'tools'
        & (Get-Python) -B (Join-Path $tools 'make_case.py') $TestDrive $_
        $truth = Import-Pag "TestDrive:/$_.truth.txt"
        $network = Import-BayesianNetwork (Join-Path $Shared "networks/$($_.Split('-')[0]).bif.gz")
        $network | ConvertTo-Mag -Hidden $network.Variables.Where({ $_ -notin $truth.Variables }) | ConvertTo-Pag | Compare-CausalGraph $truth | Should -BeNullOrEmpty

        $found = Import-CategoricalData "TestDrive:/$_.csv" -WarningAction Ignore | Get-MiicSkeleton
        $found | Export-Pag TestDrive:/found.txt -AsIs
        $code = 'import sys; sys.path.append(sys.argv[1]); import graphs; t, f = map(graphs.read_tetrad, sys.argv[2:]); print(*graphs.accuracy(t, f).values(), graphs.distance(t, f))'
        $expected = -split (& (Get-Python) -B -c $code $tools (Join-Path $TestDrive "$_.truth.txt") (Join-Path $TestDrive 'found.txt'))
        $summary = Compare-CausalGraph $truth $found -Summary
        ($summary.Precision, $summary.Recall, $summary.F, $summary.Distance).ForEach({ [Math]::Round([double]$_, 9) }) | Should -Be $expected.ForEach({ [Math]::Round([double]$_, 9) })
    }
}
