BeforeDiscovery { . $PSScriptRoot/Common.ps1 }
BeforeAll { . $PSScriptRoot/Common.ps1 }

Describe 'Import-CausalKnowledge' {
    It 'reads a file saved as <_>' -ForEach 'utf8BOM', 'unicode' {
        $file = Join-Path $TestDrive "[$_].txt"
        Set-Content -LiteralPath $file -Encoding $_ -Value '/knowledge', 'addtemporal', '1* A "B c"', '2 D', 'requiredirect', 'A D'
        $expected = New-CausalKnowledge -Tier ('A', 'B c'), D -ForbidEdge A, 'B c' -RequireCause A, D
        (Get-Item -LiteralPath $file | Import-CausalKnowledge).Equals($expected) | Should -BeTrue
    }

    It 'names the file and line of a fault' {
        Set-Content TestDrive:/bad.txt 'forbiddirect', 'A'
        { Import-CausalKnowledge TestDrive:/bad.txt -ErrorAction Stop } | Should -Throw "*bad.txt', line 2*" -ErrorId 'InvalidKnowledgeFile,*'
    }

    It 'reads a real file, whose tiers then bind the graph of its table' -Skip:$NoShared {
        $knowledge = Import-CausalKnowledge (Join-Path $Shared 'tables/auto-mpg.knowledge.txt')
        $graph = Invoke-CausalDiscovery (Join-Path $Shared 'tables/auto-mpg.data.mixed.max.3.categories.txt') -Knowledge $knowledge -WarningAction Ignore
        $tier = @{}
        for ($i = 0; $i -lt $knowledge.Tiers.Count; $i++) { foreach ($name in $knowledge.Tiers[$i]) { $tier[$name] = $i } }
        $across = $graph.Edges.Where({ $tier[$_.From] -ne $tier[$_.To] })
        $across.Count | Should -BeGreaterThan 2
        $across.Where({ ($tier[$_.From] -gt $tier[$_.To] ? $_.FromMark : $_.ToMark) -ne 'Arrow' }) | Should -BeNullOrEmpty
    }
}
