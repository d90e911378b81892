# What is loaded stays loaded, so each test runs in a fresh process.
BeforeAll {
    . $PSScriptRoot/Common.ps1

    # build/Tools.csproj names the versions, and restores them with Pester.
    function Get-OtherLibrary([string] $Package) {
        $version = ([xml][IO.File]::ReadAllText("$Root/build/Tools.csproj")).SelectSingleNode("//*[@Include='$Package']").Version.Trim('[]')
        $packages = (Get-Module Pester).ModuleBase | Split-Path | Split-Path | Split-Path
        Join-Path $packages $Package.ToLowerInvariant() $version "lib/netstandard2.0/$Package.dll"
    }

    # No later version is published, so an old one takes a high number. The number follows a hash ID of four bytes.
    function Copy-AsNewer([string] $Library, [string] $Destination) {
        $bytes = [IO.File]::ReadAllBytes($Library)
        $image = [Reflection.PortableExecutable.PEReader]::new([IO.MemoryStream]::new($bytes))
        $metadata = [Reflection.Metadata.PEReaderExtensions]::GetMetadataReader($image)
        $table = [Reflection.Metadata.Ecma335.MetadataReaderExtensions]::GetTableMetadataOffset($metadata, 'Assembly')
        $bytes[$image.PEHeaders.MetadataStartOffset + $table + 4] = 99
        [IO.File]::WriteAllBytes($Destination, $bytes)
        $Destination
    }

    function New-Workbook([string] $Path) {
        $main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
        $relations = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships'
        $rows = foreach ($cells in ('Deploy', 'Outage'), ('yes', 'up'), ('no', 'down'), ('yes', 'down'), ('no', 'up')) {
            "<row>$(-join $cells.ForEach({ "<c t='inlineStr'><is><t>$_</t></is></c>" }))</row>"
        }
        $parts = @{
            'xl/workbook.xml'            = "<workbook $main><sheets><sheet name='A' sheetId='1' xmlns:r='$relations' r:id='a'/></sheets></workbook>"
            'xl/_rels/workbook.xml.rels' = "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>" +
                "<Relationship Id='a' Type='$relations/worksheet' Target='worksheets/a.xml'/></Relationships>"
            'xl/worksheets/a.xml'        = "<worksheet $main><sheetData>$(-join $rows)</sheetData></worksheet>"
        }
        $zip = [IO.Compression.ZipFile]::Open($Path, 'Create')
        foreach ($name in $parts.Keys) {
            $writer = [IO.StreamWriter]::new($zip.CreateEntry($name).Open())
            $writer.Write($parts[$name])
            $writer.Dispose()
        }
        $zip.Dispose()
        $Path
    }

    function Invoke-Fresh([scriptblock] $Script, [string[]] $Arguments) {
        $file = Join-Path $TestDrive 'fresh.ps1'
        Set-Content -LiteralPath $file "$Script"
        Invoke-FreshPwsh -File $file @Arguments
    }

    $workbook = New-Workbook (Join-Path $TestDrive 'book.xlsx')
    $readers = @{ older = Get-OtherLibrary ExcelDataReader }
    $readers.newer = Copy-AsNewer $readers.older (Join-Path $TestDrive 'ExcelDataReader.dll')
}

Describe 'Another module''s ExcelDataReader' {
    It 'and ours each do their own work when it is <Age> and loaded <Order>' -ForEach @(
        @{ Age = 'older'; Order = 'first' }
        @{ Age = 'older'; Order = 'last' }
        @{ Age = 'newer'; Order = 'first' }
        @{ Age = 'newer'; Order = 'last' }
    ) {
        $printed = Invoke-Fresh -Arguments $Manifest, $workbook, $readers[$Age], $Order {
            param([string] $Manifest, [string] $Workbook, [string] $Other, [string] $Order)
            if ($Order -eq 'first') { Import-Module $Other }
            Import-Module $Manifest
            (Import-CategoricalData $Workbook -WarningAction Ignore).RowCount
            if ($Order -eq 'last') { Import-Module $Other }

            [Text.Encoding]::RegisterProvider([Text.CodePagesEncodingProvider]::Instance)
            $theirs = [ExcelDataReader.ExcelReaderFactory]::CreateReader([IO.File]::OpenRead($Workbook))
            $theirs.FieldCount
            $theirs.GetType().Assembly.Location
            $private = [Runtime.Loader.AssemblyLoadContext]::All | Where-Object Name -EQ CausalDiscovery
            @($private.Assemblies.Location) -like '*ExcelDataReader.dll'
        }
        $printed | Should -Be 4, 2, $readers[$Age], (Join-Path (Split-Path $Manifest) 'ExcelDataReader.dll')
    }
}

Describe 'The module''s libraries' {
    It 'stay out of the session, and work after Remove-Module, from the engine''s types and in other runspaces' {
        $printed = Invoke-Fresh -Arguments $Manifest, $workbook, $Sample {
            param([string] $Manifest, [string] $Workbook, [string] $Sample)
            Import-Module $Manifest
            Remove-Module CausalDiscovery
            $graph = [CausalDiscovery.Learning.Discovery]::Learn([CausalDiscovery.Formats.TableReader]::Read($Sample))
            [CausalDiscovery.Formats.GraphFile]::ToText($graph, 'Svg').Contains('<svg')
            1..2 | ForEach-Object -Parallel {
                Import-Module $using:Manifest
                (Import-CategoricalData $using:Workbook -WarningAction Ignore).RowCount
            }
            Import-Module $Manifest
            (Import-CategoricalData $Workbook -WarningAction Ignore).RowCount

            $folder = Split-Path $Manifest
            $inSession = [Runtime.Loader.AssemblyLoadContext]::Default.Assemblies.Where({ $_.Location.StartsWith($folder) })
            $inSession.ForEach({ $_.GetName().Name }) | Sort-Object
        }
        $printed | Should -Be 'True', 4, 4, 4, 'CausalDiscovery.Cmdlets', 'CausalDiscovery.Engine'
    }
}

Describe 'A DataFrame' {
    It 'crosses in both directions in <Whose> version' -ForEach @{ Whose = 'our' }, @{ Whose = 'the user''s own' } {
        $folder = Split-Path $Manifest
        if ($Whose -ne 'our') {
            $folder = (New-Item -ItemType Directory (Join-Path $TestDrive 'frames')).FullName
            [IO.File]::Copy((Get-OtherLibrary Microsoft.Data.Analysis), "$folder/Microsoft.Data.Analysis.dll")
            foreach ($name in 'Apache.Arrow.dll', 'Microsoft.ML.DataView.dll', 'System.Numerics.Tensors.dll') {
                [IO.File]::Copy((Join-Path (Split-Path $Manifest) $name), "$folder/$name")
            }
        }

        $library = Join-Path $folder 'Microsoft.Data.Analysis.dll'
        $printed = Invoke-Fresh -Arguments $Manifest, $Sample, $library, $Whose {
            param([string] $Manifest, [string] $Sample, [string] $Library, [string] $Whose)
            Import-Module $Manifest
            if ($Whose -ne 'our') { $null = [Reflection.Assembly]::LoadFrom($Library) }
            $given = Import-CategoricalData $Sample | ConvertFrom-CategoricalData -AsDataFrame
            $given -is [Microsoft.Data.Analysis.DataFrame]
            $given.GetType().Assembly.Location

            $made = [Microsoft.Data.Analysis.DataFrame]::new()
            foreach ($name in 'A', 'B') { $made.Columns.Add([Microsoft.Data.Analysis.StringDataFrameColumn]::new($name, [string[]]('x', 'y', 'x'))) }
            (ConvertTo-CategoricalData $made -WarningAction Ignore).RowCount
            [CausalDiscovery.Formats.TableConverter]::FromDataFrame($made).RowCount
        }
        $printed | Should -Be 'True', $library, 3, 3
    }
}
