BeforeAll {
    . $PSScriptRoot/Common.ps1
    $page = [IO.File]::ReadAllText((Join-Path $Root 'docs/scripts.md'))
    Set-Content "$TestDrive/Watch-Causes.ps1" ([regex]::Match($page, '(?s)```powershell\n(param\(.*?)```').Groups[1].Value)
    $modulePath, $env:PSModulePath = $env:PSModulePath, (New-Item -ItemType Directory "$TestDrive/modules").FullName
    Copy-Item -LiteralPath (Split-Path $Manifest) $env:PSModulePath -Recurse

    function Invoke-Watch([string] $Table) { Invoke-FreshPwsh -File "$TestDrive/Watch-Causes.ps1" $Table $TestDrive }
}

AfterAll { $env:PSModulePath = $modulePath }

# Slow, and the same on any PowerShell.
Describe 'The scheduled run in the manual' -Tag NotOn74 {
    It 'is silent at first' {
        Invoke-Watch $Sample | Should -BeNullOrEmpty
        $LASTEXITCODE | Should -Be 0
        "$TestDrive/report.html" | Should -Exist
    }

    It 'fails with code 1, and keeps the last graph' {
        $before = Get-Content "$TestDrive/last.json" -Raw
        "$(Invoke-Watch "$TestDrive/absent.csv")" | Should -BeLike '*no file*'
        $LASTEXITCODE | Should -Be 1
        Get-Content "$TestDrive/last.json" -Raw | Should -BeExactly $before
    }

    It 'reports a link that has gone with code 2, and only once' {
        # Each row takes the next one's Backup, which has nothing to do with its own lag.
        $rows = Import-Csv -LiteralPath $Sample
        $backups = $rows.Backup
        for ($i = 0; $i -lt $rows.Count; $i++) { $rows[$i].Backup = $backups[($i + 1) % $rows.Count] }
        $rows | Export-Csv "$TestDrive/later.csv"

        Invoke-Watch "$TestDrive/later.csv" | Should -Contain 'Removed: Backup o-> ReplicaLag'
        $LASTEXITCODE | Should -Be 2
        Invoke-Watch "$TestDrive/later.csv" | Should -BeNullOrEmpty
        $LASTEXITCODE | Should -Be 0
    }
}
