BeforeAll {
    . $PSScriptRoot/Common.ps1
    $WarningPreference = 'SilentlyContinue'
    $rows = Import-Csv -LiteralPath $Sample | Select-Object -First 900
    $folder = (New-Item -ItemType Directory "$TestDrive/parts").FullName
    $rows | Export-Csv "$TestDrive/whole.csv"
    $rows[0..299] | Export-Csv "$folder/a.csv"
    $rows[300..599] | ForEach-Object { ConvertTo-Json $_ -Compress } | Set-Content "$folder/b.jsonl"
    $rows[600..899] | ConvertTo-Json | Set-Content "$folder/c.json"
    $expected = Get-EdgeText (Get-MiicSkeleton (Import-CategoricalData "$TestDrive/whole.csv"))
}

Describe 'Several files' {
    It 'are one table with <Name>' -ForEach @(
        @{ Name = 'a wildcard'; Run = { Get-MiicSkeleton "$folder/*" -Combine } }
        @{ Name = 'piped files'; Run = { Get-ChildItem $folder | Get-MiicSkeleton -Combine } }
        @{ Name = 'piped files to import'; Run = { Get-ChildItem $folder | Import-CategoricalData -Combine | Get-MiicSkeleton } }
        @{ Name = 'one of them named twice'; Run = { ConvertTo-CategoricalData -Path "$folder/*", "$folder/a.csv" -Combine | Get-MiicSkeleton } }
    ) {
        $graphs = @(& $Run)
        $graphs.Count | Should -Be 1
        $graphs[0].Data.RowCount | Should -Be 900
        Get-EdgeText $graphs[0] | Should -Be $expected
    }

    It 'each give a graph that names its file, also after <Name>' -ForEach @(
        @{ Name = 'learning'; Pass = { $args[0] } }
        @{ Name = 'JSON'; Pass = { $args[0] | Export-Pag "$TestDrive/stored.json"; Import-Pag "$TestDrive/stored.json" } }
        @{ Name = 'CLIXML'; Pass = { $args[0] | Export-Clixml "$TestDrive/stored.xml"; Import-Clixml "$TestDrive/stored.xml" } }
    ) {
        $graphs = Invoke-CausalDiscovery "$folder/*" -Method Miic | ForEach-Object { & $Pass $_ }
        $graphs.Source | Should -Be (Get-ChildItem $folder).FullName
        $graphs[1] | Out-String | Should -Match 'Source: \S*b\.jsonl'
    }

    It 'are named in the view of their table, from the current folder' {
        Push-Location $TestDrive
        try { Import-CategoricalData parts/* -Combine | Out-String | Should -Match 'Source: parts.a\.csv, parts.b\.jsonl, parts.c\.json' }
        finally { Pop-Location }
    }

    It 'give their names as a column on request' {
        $graph = Invoke-CausalDiscovery "$folder/*" -SourceColumn File -Method Miic
        $graph.Data.Columns.Where({ $_.Name -eq 'File' }).Levels | Should -Be 'a.csv', 'b.jsonl', 'c.json'
    }

    It 'otherwise give a result each, which says where it came from' {
        $files = (Get-ChildItem $folder).FullName
        (Invoke-CausalDiscovery "$folder/*" -Method Miic).Data.Source | Should -Be $files
        (Import-CategoricalData $files | Get-MiicSkeleton -Column Load, Latency).Data.Source | Should -Be $files
    }

    It 'give no table if one is absent' {
        "$folder/a.csv", "$folder/absent.csv", "$folder/c.json" | Import-CategoricalData -Combine -ErrorVariable faults -ErrorAction SilentlyContinue |
            Should -BeNullOrEmpty
        $faults.FullyQualifiedErrorId | Should -BeLike 'FileNotFound,*'
    }

    It 'are not what -Combine gets from rows' {
        { $rows | Invoke-CausalDiscovery -Combine -ErrorAction Stop } | Should -Throw -ErrorId 'NotAFile,*'
    }
}

Describe 'A file' {
    It 'of Parquet is read, compressed by <_>' -ForEach 'snappy', 'zstd' {
        $data = Import-CategoricalData -LiteralPath "$PSScriptRoot/Files/$_.parquet"
        $data.RowCount | Should -Be 3
        $data.Columns[0].Levels | Should -Be 'a', 'é'
    }

    It 'of JSON completes its columns' {
        $line = "Import-CategoricalData '$folder/b.jsonl' -Column Out"
        (TabExpansion2 $line $line.Length).CompletionMatches.CompletionText | Should -Be 'Outage'
    }

    It 'of another kind is named with the way in: <Says>' -ForEach @(
        @{ Text = "SQLite format 3`0"; Says = '*an SQLite database*pipe its rows as objects to ConvertTo-CategoricalData.' }
        @{ Text = "ElfFile`0"; Says = '*a Windows event log*Get-WinEvent*' }
        @{ Text = '<?xml version="1.0"?>'; Says = '*pipe its rows as objects to ConvertTo-CategoricalData.' }
        @{ Text = '/knowledge'; Says = '*Read it with Import-CausalKnowledge.' }
        @{ Text = '{"format": "CausalDiscovery.Graph"}'; Says = '*Read it with Import-Pag.' }
    ) {
        Set-Content "$TestDrive/other" $Text
        { Import-CategoricalData "$TestDrive/other" -ErrorAction Stop } | Should -Throw $Says
    }

    It 'of CSV loads no reader of another format' {
        $loaded = 'Import-Module $args[0]; $null = Import-CategoricalData -LiteralPath $args[1]; [AppDomain]::CurrentDomain.GetAssemblies().FullName'
        Set-Content "$TestDrive/loaded.ps1" $loaded
        $names = Invoke-FreshPwsh -File "$TestDrive/loaded.ps1" $Manifest $Sample
        $names -match '^CausalDiscovery.Engine' | Should -Not -BeNullOrEmpty
        $names -match '^(Parquet|ExcelDataReader|Snappier|ZstdSharp|K4os|CommunityToolkit)' | Should -BeNullOrEmpty
    }
}

Describe 'Piped objects' {
    It 'lose their aliases and plumbing, as a matter of routine' {
        $data = Get-Process -Id $PID | ConvertTo-CategoricalData -WarningVariable warnings
        $data.Columns.Name | Should -Contain 'WorkingSet64'
        $data.Columns.Name | Should -Contain 'MaxWorkingSet'
        'Name', 'WS', 'WorkingSet' | ForEach-Object { $data.LeftOut[$_] | Should -Be 'alias' }
        '__NounName', 'Handle', 'SafeHandle', 'Threads' | ForEach-Object { $data.LeftOut[$_] | Should -Be 'plumbing' }
        $data.Columns.Name.Where({ $data.LeftOut.ContainsKey($_) }) | Should -BeNullOrEmpty
        "$warnings" | Should -Not -BeLike '*Left out*'
        "$($data.Notes)" | Should -BeLike '*Left out: *(alias)*'
    }

    It 'keep those that are asked for' {
        $process = Get-Process -Id $PID
        ($process | ConvertTo-CategoricalData -Column Name, WS).Columns.Name | Should -Be 'Name', 'WS'
        ($process | Select-Object Name, WS | ConvertTo-CategoricalData).Columns.Name | Should -Be 'Name', 'WS'
        ($process | ConvertTo-CategoricalData -ExcludeColumn WS, __*).Columns.Name | Should -Not -Contain 'WS'
    }

    It 'keep columns of their own that only sound like plumbing' {
        ([pscustomobject]@{ __name__ = 'up'; Handle = '@ann'; PSComputerName = 'web1' } | ConvertTo-CategoricalData).Columns.Count | Should -Be 3
    }

    It 'give a column for each leaf, however deep' {
        class Disk { [string] $Kind }
        class Server { [Disk] $Disk; [hashtable] $Tags }
        $json = '{"a":{"b":{"c":{"d":{"e":{"f":1,"g":2}}}}}}' | ConvertFrom-Json
        ($json | ConvertTo-CategoricalData).Columns.Name | Should -Be 'a.b.c.d.e.f', 'a.b.c.d.e.g'
        ([Server]@{ Disk = @{ Kind = 'ssd' }; Tags = @{ zone = 1 } } | ConvertTo-CategoricalData).Columns.Name | Should -Be 'Disk.Kind', 'Tags.zone'
    }

    It 'may hold themselves' {
        $row = [pscustomobject]@{ a = 1; inner = @{ b = 2 } }
        $row.inner.outer = $row
        ($row | ConvertTo-CategoricalData -WarningVariable warnings).Columns.Name | Should -Be 'a', 'inner.b'
        "$warnings" | Should -BeLike "*'inner.outer'*"
    }
}
