BeforeAll {
    . $PSScriptRoot/Common.ps1

    function New-Table([string] $Name, [string[]] $Line) {
        $path = Join-Path $TestDrive $Name
        Set-Content -LiteralPath $path $Line
        $path
    }
}

Describe 'Import-CategoricalData' {
    It 'takes paths by position, by wildcard and from the pipeline' {
        $first = New-Table 'part1.csv' 'a,b', 'x,1', 'y,1', 'y,2'
        $null = New-Table 'part2.csv' 'a,b', 'x,1', 'y,1', 'y,2', 'x,2'
        (Import-CategoricalData $first).RowCount | Should -Be 3
        ($first | Import-CategoricalData).RowCount | Should -Be 3
        (Import-CategoricalData TestDrive:/part*.csv).RowCount | Should -Be 3, 4
        (Get-ChildItem $TestDrive -Filter part*.csv | Import-CategoricalData).RowCount | Should -Be 3, 4
    }

    It 'takes a name with brackets literally' {
        $path = New-Table 'log[1].csv' 'a,b', 'x,1', 'y,1', 'y,2'
        (Import-CategoricalData -LiteralPath $path).RowCount | Should -Be 3
        (Get-Item -LiteralPath $path | Import-CategoricalData).RowCount | Should -Be 3
    }

    It 'sends rows to the right cmdlet' {
        { [pscustomobject]@{ a = 1 } | Import-CategoricalData -ErrorAction Stop } | Should -Throw '*ConvertTo-CategoricalData*'
    }

    It 'reports a bad file with its line, and goes on to the next' {
        $bad = New-Table 'bad.csv' 'a,b', '1,2', '3', '4,5'
        $data = Import-CategoricalData $bad, $Sample -ErrorVariable faults -ErrorAction SilentlyContinue
        @($data).Count | Should -Be 1
        $faults[0].FullyQualifiedErrorId | Should -BeLike 'RaggedRow,*'
        $faults[0].CategoryInfo.Category | Should -Be 'InvalidData'
        "$($faults[0])" | Should -BeLike "Line 3 of '*bad.csv'*"
    }

    It 'reads what Export-Csv writes in <_>' -ForEach 'unicode', 'utf8BOM', 'utf32' {
        $path = Join-Path $TestDrive "$_.csv"
        $rows = Import-Csv -LiteralPath $Sample | Select-Object -First 50
        $rows | Export-Csv $path -Encoding $_ -Delimiter ';' -IncludeTypeInformation
        Import-CategoricalData $path -WarningAction Ignore | ConvertFrom-CategoricalData | ConvertTo-Csv | Should -Be ($rows | ConvertTo-Csv)
    }

    It 'reads a gzip file, and refuses one that is cut short' {
        $path = Join-Path $TestDrive 'sample.csv.gz'
        $zip = [IO.Compression.GZipStream]::new([IO.File]::Create($path), [IO.Compression.CompressionLevel]::Fastest)
        $bytes = [IO.File]::ReadAllBytes($Sample)
        $zip.Write($bytes, 0, $bytes.Length)
        $zip.Dispose()
        (Import-CategoricalData $path).RowCount | Should -Be (Import-CategoricalData $Sample).RowCount
        [IO.File]::WriteAllBytes($path, [IO.File]::ReadAllBytes($path)[0..4000])
        { Import-CategoricalData $path -ErrorAction Stop } | Should -Throw -ErrorId 'DamagedFile,*'
    }

    It 'takes the encoding <_>' -ForEach 1250, 'windows-1250', ([Text.Encoding]::GetEncoding(1250)) {
        $path = Join-Path $TestDrive 'polish.csv'
        Set-Content $path 'city,b', "$([char]0x141)eba,1", 'Hel,1' -Encoding 1250
        (Import-CategoricalData $path -Encoding $_ -WarningAction Ignore).Columns[0].Levels | Should -Contain "$([char]0x141)eba"
    }

    It 'passes on the layout options' {
        $path = New-Table 'layout.txt' 'noise', "old`tnames", "a,b`t1", "c,d`t2"
        $data = Import-CategoricalData $path -SkipLines 1 -Delimiter Tab -Header Left, Right -HasHeader -WarningAction Ignore
        $data.Columns.Name | Should -Be 'Left', 'Right'
        $data.Columns[0].Levels | Should -Be 'a,b', 'c,d'
        (Import-CategoricalData $path -SkipLines 1 -NoHeader -WarningAction Ignore).RowCount | Should -Be 3
    }

    It 'passes on the column options' {
        $path = New-Table 'columns.csv' (@('Age,Size,Code,Kind,Skip,N') + (1..40).ForEach({ "$_,$($_ * 1.5),$(3 * $_),$(('a', 'A', '-')[$_ % 3]),1,2" }))
        $options = @{
            Cuts = @{ Age = 17, 30.5 }; Bins = 4; Discretization = 'EqualWidth'; Categorical = 'Co*'; ExcludeColumn = 'Skip'
            CountColumn = 'N'; MissingValue = '-'; MissingAsLevel = $true; CaseSensitive = $false
        }
        $data = Import-CategoricalData $path @options -WarningAction Ignore
        $data.RowCount | Should -Be 80
        $data.Columns[0].Levels | Should -Be '<= 17', '(17, 30.5]', '> 30.5'
        $data.Columns[1].ReadAs | Should -Be 'binned, equal width'
        $data.Columns.ForEach({ $_.Levels.Count }) | Should -Be 3, 4, 40, 2
    }

    It 'refuses <Id>' -ForEach @(
        @{ Options = @{ Cuts = @{ Load = 'high' } }; Id = 'InvalidCuts' }
        @{ Options = @{ Cuts = @{ Load = '17,64' } }; Id = 'InvalidCuts' }
        @{ Options = @{ HasHeader = $true; NoHeader = $true }; Id = 'ConflictingHeaderOptions' }
        @{ Options = @{ Column = 'Lode' }; Id = 'UnknownColumn' }
        @{ Options = @{ Delimiter = '"' }; Id = 'InvalidDelimiter' }
        @{ Options = @{ Encoding = 'klingon' }; Id = 'ParameterArgumentTransformationError' }
    ) {
        { Import-CategoricalData $Sample @Options -ErrorAction Stop } | Should -Throw -ErrorId "$Id,*"
    }

    It 'shows each column, and what was left out, in 80 columns' {
        $path = New-Table 'shown.csv' (@('Id,Size,Words') + (1..40).ForEach({ "$_,$(if ($_ -gt 1) { $_ * 1.5 }),a rather long level $($_ % 9)" }))
        $lines = Import-CategoricalData $path -WarningVariable warnings -WarningAction SilentlyContinue | Out-String -Width 80 -Stream
        $warnings | Should -BeNullOrEmpty
        "$(Import-CategoricalData $path -Verbose 4>&1)" | Should -BeLike "*shown.csv: Left out: 'Id' (identifier)*-Categorical*"
        $lines | Should -Contain '40 rows, 2 columns'
        $lines | Should -Contain 'Left out: Id (identifier)'
        @($lines -match '^Size +1 binned, quantile +3: cut at 21, 41$').Count | Should -Be 1
        @($lines -match 'long level').Count | Should -Be 1
    }

    It 'passes over a total and points out a code, naming the parameters that settle them' {
        $path = New-Table 'report.csv' (@('Region,Level') + (1..40).ForEach({ "r$($_ % 3),$(if ($_ % 8) { $_ + 0.5 } else { -999 })" }) + 'Total,')
        (Import-CategoricalData $path -WarningVariable warnings -WarningAction SilentlyContinue).RowCount | Should -Be 40
        "$warnings" | Should -BeLike "*Line 42 ('Total')*-Categorical*-999 in 'Level'*-MissingValue*"
        (Import-CategoricalData $path -Categorical Region -WarningAction Ignore).RowCount | Should -Be 41
    }

    It 'says how far it got with a table that does not fit in memory' {
        # Gzip members may follow one another, so a small file holds 200 million cells.
        function Compress-Text([string] $Text) {
            $packed = [IO.MemoryStream]::new()
            $writer = [IO.StreamWriter]::new([IO.Compression.GZipStream]::new($packed, [IO.Compression.CompressionLevel]::Optimal))
            $writer.Write($Text)
            $writer.Dispose()
            , $packed.ToArray()
        }

        $path = Join-Path $TestDrive 'large.csv.gz'
        $file = [IO.File]::Create($path)
        $header = Compress-Text "$((1..100).ForEach({ "c$_" }) -join ',')`n"
        $rows = Compress-Text ("$('1,' * 99)1`n" * 10000)
        foreach ($member in @(, $header) + @(, $rows) * 200) {
            $file.Write($member, 0, $member.Length)
        }
        $file.Dispose()

        $script = "Import-Module '$Manifest'; try { Import-CategoricalData '$path' -ErrorAction Stop } catch { `$_.FullyQualifiedErrorId; `$_.Exception.Message }"
        $before = $env:DOTNET_GCHeapHardLimit
        try {
            $env:DOTNET_GCHeapHardLimit = '0x6000000'
            $output = Invoke-FreshPwsh -Command $script
        }
        finally {
            $env:DOTNET_GCHeapHardLimit = $before
        }
        "$output" | Should -BeLike 'TableTooLarge,*96 MB*as far as line *-ExcludeColumn*'
    }

    It 'completes column names from the file' {
        foreach ($command in 'Import-CategoricalData', 'Invoke-CausalDiscovery') {
            $line = "$command '$Sample' -ExcludeColumn Lat"
            (TabExpansion2 $line $line.Length).CompletionMatches.CompletionText | Should -Be 'Latency'
        }
    }
}
