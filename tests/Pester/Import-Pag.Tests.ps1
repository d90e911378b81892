BeforeAll {
    . $PSScriptRoot/Common.ps1
    $data = Import-CategoricalData $Sample
    $pag = Invoke-CausalDiscovery $data -Method SearchAndScore
}

Describe 'Import-Pag' {
    It 'reads <_> back' -ForEach 'Tetrad', 'Json', 'Csv', 'Pcalg', 'CausalLearn' {
        $pag | Export-Pag TestDrive:/graph.dat -Format $_
        Get-EdgeText (Import-Pag TestDrive:/graph.dat -Format $_) | Should -Be (Get-EdgeText $pag)
    }

    It 'takes wildcards and piped files' {
        $pag | Export-Pag TestDrive:/run1.txt
        $pag | Export-Pag 'TestDrive:/run[2].json'
        (Import-Pag TestDrive:/run*).Stage | Should -Be Pag, Pag
        (Get-ChildItem TestDrive:/run* | Import-Pag).Stage | Should -Be Pag, Pag
    }

    It 'keeps the stages and how each column was read, but no rows' {
        $pag | Export-Pag TestDrive:/graph.json
        $back = Import-Pag TestDrive:/graph.json
        $back.Data | Should -BeNullOrEmpty
        $back.Previous.Stage | Should -Be EdgeOrientation
        $back.Columns | Out-String | Should -Be ($data.Columns | Sort-Object Name | Out-String)
    }

    It 'reads an earlier stage, from which the steps go on' {
        $data | Get-MiicSkeleton | Export-Pag TestDrive:/miic.json -AsIs
        Get-EdgeText (Import-Pag TestDrive:/miic.json | Invoke-NodeScoreStep -Data $data | Invoke-EdgeOrientationStep | ConvertTo-Pag) | Should -Be (Get-EdgeText $pag)
    }

    It 'reads the edges that Export-Csv wrote' {
        $pag.Edges | Export-Csv TestDrive:/edges.csv
        Get-EdgeText (Import-Pag TestDrive:/edges.csv) | Should -Be (Get-EdgeText $pag)
    }

    It 'says what to do with a table, a matrix and a picture' {
        $pag | Export-Pag TestDrive:/matrix.csv -Format Pcalg
        $pag | Export-Pag TestDrive:/picture.svg
        { Import-Pag $Sample -ErrorAction Stop } | Should -Throw '*incidents.csv*Import-CategoricalData*'
        { Import-Pag TestDrive:/matrix.csv -ErrorAction Stop } | Should -Throw '*-Format Pcalg, CausalLearn or Miic*'
        { Import-Pag TestDrive:/picture.svg -ErrorAction Stop } | Should -Throw -ErrorId 'FormatNotReadable,*'
    }
}
