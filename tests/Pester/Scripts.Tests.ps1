BeforeAll {
    . $PSScriptRoot/Common.ps1
    $page = [IO.File]::ReadAllText((Join-Path $Root 'docs/scripts.md'))
    Set-Content "$TestDrive/Watch-Causes.ps1" ([regex]::Match($page, '(?s)```powershell\n(param\(.*?)```').Groups[1].Value)
    $modulePath, $env:PSModulePath = $env:PSModulePath, (New-Item -ItemType Directory "$TestDrive/modules").FullName
    Copy-Item -LiteralPath (Split-Path $Manifest) $env:PSModulePath -Recurse

    $rows = Import-Csv -LiteralPath $Sample
    $rows[0..3999] | Export-Csv "$TestDrive/usual.csv"
    $later = $rows[4000..4999]

    # The first test starts a process, as a scheduler would. The others save that time.
    function Invoke-Watch([object[]] $Latest) {
        $Latest | Export-Csv "$TestDrive/latest.csv"
        & "$TestDrive/Watch-Causes.ps1" "$TestDrive/usual.csv" "$TestDrive/latest.csv" $TestDrive *>&1
    }
}

AfterAll { $env:PSModulePath = $modulePath }

# Slow, and the same on any PowerShell.
Describe 'The scheduled run in the manual' -Tag NotOn74 {
    It 'prints nothing when nothing changed, though so few rows give a warning' {
        $later[0..4] | Export-Csv "$TestDrive/few.csv"
        Invoke-FreshPwsh -File "$TestDrive/Watch-Causes.ps1" "$TestDrive/usual.csv" "$TestDrive/few.csv" $TestDrive | Should -BeNullOrEmpty
        $LASTEXITCODE | Should -Be 0
        "$TestDrive/report.html" | Should -Exist
    }

    It 'is silent on 700 unchanged rows, and does not learn again' {
        $learned = (Get-Item "$TestDrive/graph-*.json").LastWriteTimeUtc
        Invoke-Watch $later[300..999] | Should -BeNullOrEmpty
        $LASTEXITCODE | Should -Be 0
        (Get-Item "$TestDrive/graph-*.json").LastWriteTimeUtc | Should -Be $learned
    }

    It 'names the root alone when outages rise, with code 2' {
        Invoke-Watch $later.Where({ $_.Deploy -eq 'full' }) | Should -BeLike "Deploy was 'full' in 1?% of rows, and is now in 100%."
        $LASTEXITCODE | Should -Be 2
    }

    It 'reports a column that has gone' {
        Invoke-Watch ($later | Select-Object -ExcludeProperty Tickets) | Should -Contain 'Tickets could not be judged.'
        $LASTEXITCODE | Should -Be 2
    }

    It 'fails with code 1' {
        "$(Invoke-FreshPwsh -File "$TestDrive/Watch-Causes.ps1" "$TestDrive/usual.csv" "$TestDrive/absent.csv" $TestDrive)" | Should -BeLike '*absent.csv*'
        $LASTEXITCODE | Should -Be 1
    }
}
