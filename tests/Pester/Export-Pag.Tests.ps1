BeforeAll {
    . $PSScriptRoot/Common.ps1
    $step2 = Import-CategoricalData $Sample | Get-MiicSkeleton | Invoke-NodeScoreStep | Invoke-EdgeOrientationStep
    $pag = $step2 | ConvertTo-Pag
    $dag = New-CausalGraph 'A --> B', 'C --> B'
}

Describe 'Export-Pag' {
    It 'writes the PAG, or with -AsIs the graph itself, to the pipeline' {
        $dag | Export-Pag | Should -BeExactly "Graph Nodes:`nA;B;C`n`nGraph Edges:`n1. A o-> B`n2. C o-> B"
        Export-Pag -InputObject $dag -AsIs | Should -BeLike '*1. A --> B*'
    }

    It 'takes <Format> from the extension <Extension>' -ForEach @(
        @{ Extension = 'txt'; Format = 'Tetrad' }, @{ Extension = 'JSON'; Format = 'Json' }, @{ Extension = 'svg'; Format = 'Svg' }
        @{ Extension = 'html'; Format = 'Html' }, @{ Extension = 'dot'; Format = 'Dot' }, @{ Extension = 'mmd'; Format = 'Mermaid' }
        @{ Extension = 'dagitty'; Format = 'Dagitty' }, @{ Extension = 'graphml'; Format = 'GraphML' }, @{ Extension = 'csv'; Format = 'Csv' }
    ) {
        $file = $step2 | Export-Pag "TestDrive:/run[1].$Extension" -PassThru -WarningAction Ignore
        [IO.File]::ReadAllText($file.FullName).TrimEnd() | Should -BeExactly ($pag | Export-Pag -Format $Format -WarningAction Ignore)
    }

    It 'shows the same edges as the console' {
        $edges = Get-EdgeText $pag
        $console = $pag | Out-String -Width 200
        $edges | ForEach-Object { $console | Should -BeLike "*$_*" }
        ($step2 | Export-Pag -Format Csv | ConvertFrom-Csv).Edge | Should -Be $edges
        ([xml]($step2 | Export-Pag -Format Svg)).SelectNodes('//*[@class="edge"]').title -replace ':.*' | Sort-Object | Should -Be ($edges | Sort-Object)
        ($step2 | Export-Pag -Format Json | ConvertFrom-Json).edges | ForEach-Object { "$($_.from) $($_.type) $($_.to)" } | Should -Be $edges
        ($step2 | Export-Pag -Format Dagitty) -split "`n" -match '" .* "' -replace '"' -replace '@', 'o' -replace ' ->', ' -->' | Should -Be $edges
    }

    It 'drew the picture in the docs from the sample' {
        ([xml](Get-Content -LiteralPath $Root/docs/images/incidents.svg -Raw)).SelectNodes('//*[@class="edge"]').title -replace ':.*' | Sort-Object |
            Should -Be (Get-EdgeText (Invoke-CausalDiscovery $Sample) | Sort-Object)
    }

    It 'writes JSON that fits its schema, as the kept file of each version does' {
        $schema = Get-Content -LiteralPath (Join-Path (Split-Path $Manifest) 'Schemas/graph-2.schema.json') -Raw
        $knowledge = New-CausalKnowledge -Tier Shift, Load -RequireCause 'Backup --> Tickets'
        $full = Import-CategoricalData $Sample -Column Shift, Load, Backup, Tickets, Campaign |
            Invoke-CausalDiscovery -Knowledge $knowledge -Replicates 4 -TimeLimit 60 -WarningAction Ignore | Export-Pag -Format Json
        $full, ($dag | Export-Pag -Format Json -AsIs) | Test-Json -Schema $schema | Should -Be $true, $true
        foreach ($version in 1, 2) {
            $itsSchema = Get-Content -LiteralPath (Join-Path (Split-Path $Manifest) "Schemas/graph-$version.schema.json") -Raw
            Test-Json -LiteralPath $Root/tests/Unit/Formats/Graphs/version-$version.json -Schema $itsSchema | Should -BeTrue
        }
        $full.Replace('"strength":', '"strength":-') | Test-Json -Schema $schema -ErrorAction Ignore | Should -BeFalse
    }

    It 'says which names it changed, and writes nothing if that is to stop it' {
        $spaced = New-CausalGraph 'CPU Load --> Latency'
        $null = $spaced | Export-Pag -WarningVariable warnings -WarningAction SilentlyContinue
        "$warnings" | Should -BeLike "*'CPU Load' as 'CPU_Load'*"
        { $spaced | Export-Pag TestDrive:/stopped.txt -WarningAction Stop 3> $null } | Should -Throw
        'TestDrive:/stopped.txt' | Should -Not -Exist
    }

    It 'replaces a read-only file with -Force, unless -NoClobber forbids it' {
        $file = New-Item TestDrive:/locked.txt -Value kept
        $file.IsReadOnly = $true
        { $pag | Export-Pag $file -ErrorAction Stop } | Should -Throw -ErrorId 'AccessDenied,*'
        { $pag | Export-Pag $file -Force -NoClobber -ErrorAction Stop } | Should -Throw -ErrorId 'FileExists,*'
        $pag | Export-Pag $file -Force
        Get-EdgeText (Import-Pag $file) | Should -Be (Get-EdgeText $pag)
        (Get-Item $file).IsReadOnly | Should -BeTrue
    }

    It 'is Export-CausalGraph too, as Import-Pag is Import-CausalGraph' {
        $pag | Export-CausalGraph TestDrive:/aliased.json
        Get-EdgeText (Import-CausalGraph TestDrive:/aliased.json) | Should -Be (Get-EdgeText $pag)
    }

    It 'respects -WhatIf and -NoClobber' {
        $dag | Export-Pag TestDrive:/kept.txt -WhatIf
        'TestDrive:/kept.txt' | Should -Not -Exist
        Set-Content TestDrive:/kept.txt old
        { $dag | Export-Pag TestDrive:/kept.txt -NoClobber -ErrorAction Stop } | Should -Throw -ErrorId 'FileExists,*'
        Get-Content TestDrive:/kept.txt | Should -Be old
        $dag | Export-Pag TestDrive:/kept.txt
        (Get-Content TestDrive:/kept.txt)[0] | Should -Be 'Graph Nodes:'
    }

    It 'does not let a second graph replace the first' {
        { $dag, $pag | Export-Pag TestDrive:/first.txt -ErrorAction Stop } | Should -Throw -ErrorId 'SeveralGraphs,*'
        (Import-Pag TestDrive:/first.txt).Variables | Should -Be A, B, C
    }

    It 'refuses <Path> with <Id>' -ForEach @(
        @{ Path = 'TestDrive:/graph.png'; Id = 'UnknownGraphFormat' }, @{ Path = 'TestDrive:/no/graph.txt'; Id = 'FolderNotFound' }, @{ Path = 'TestDrive:/'; Id = 'PathIsFolder' }
    ) {
        { $dag | Export-Pag $Path -ErrorAction Stop } | Should -Throw -ErrorId "$Id,*"
    }
}
