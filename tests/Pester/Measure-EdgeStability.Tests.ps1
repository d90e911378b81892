BeforeAll {
    . $PSScriptRoot/Common.ps1
    function Get-ShareText($Graph) { @($Graph.Edges) + @($Graph.NearMisses) | ForEach-Object { "$_ $($_.Stability) $($_.TypeShares.GetEnumerator())" } }

    # Few rows, so that replicates disagree.
    $data = Import-Csv -LiteralPath $Sample | Select-Object -First 400 | ConvertTo-CategoricalData
    $learn = @{ Method = 'SearchAndScore'; Knowledge = New-CausalKnowledge -Consequence Outage }
    $graph = Invoke-CausalDiscovery $data @learn
    $local = Get-ShareText ($graph | Measure-EdgeStability -Replicates 40 -Seed 3)
}

Describe 'Measure-EdgeStability' {
    It 'gives the same edges back with their shares, and the near misses' {
        $measured = $graph | Measure-EdgeStability -Replicates 40
        Get-EdgeText $measured | Should -Be (Get-EdgeText $graph)
        foreach ($edge in @($measured.Edges) + @($measured.NearMisses)) {
            [Math]::Abs(($edge.TypeShares.Values | Measure-Object -Sum).Sum - $edge.Stability) | Should -BeLessThan 1e-9
        }
        $measured.NearMisses.Count | Should -BeGreaterThan 1
        foreach ($list in 'Edges', 'NearMisses') { , $measured.$list[0] | Should -BeOfType CausalDiscovery.CausalEdge }
        $measured.Edges | Format-Table -View Stability | Out-String | Should -Match 'TypeShares[\s\S]+1[.,]00'
    }

    It 'keeps the stable edges with -Threshold, says why the others went, and still exports' {
        $stable = $graph | Measure-EdgeStability -Replicates 40 -Threshold 0.95
        $stable.Edges.Count | Should -BeLessThan $graph.Edges.Count
        ($stable.Edges.Stability | Measure-Object -Minimum).Minimum | Should -BeGreaterOrEqual 0.95
        @(($stable | Get-CausalEdge -Removed).Reason -like '*below the threshold*').Count | Should -Be ($graph.Edges.Count - $stable.Edges.Count)
        $stable | Export-Pag TestDrive:/stable.txt
        Get-EdgeText (Import-Pag TestDrive:/stable.txt) | Should -Be (Get-EdgeText $stable)
    }

    It 'is what Invoke-CausalDiscovery -Replicates does' {
        Get-ShareText (Invoke-CausalDiscovery $data @learn -Replicates 40 -Seed 3) | Should -Be $local
        $graph.StabilityOptions | Should -BeNullOrEmpty
    }

    It 'refuses a graph that was not learned' {
        { New-CausalGraph 'A --> B' | Measure-EdgeStability -ErrorAction Stop } | Should -Throw -ErrorId 'NothingToRerun,*'
    }

    It 'is safe when runs share the data at once' {
        $results = 1..2 | ForEach-Object -Parallel {
            Import-Module $using:Manifest
            $options = $using:learn
            Invoke-CausalDiscovery $using:data @options -Replicates 40 -Seed 3
        }
        $results.Count | Should -Be 2
        foreach ($result in $results) { Get-ShareText $result | Should -Be $local }
    }
}

Describe 'Measure-EdgeStability -Session' {
    BeforeAll {
        function Open-Session {
            $runspace = [runspacefactory]::CreateOutOfProcessRunspace($null)
            $runspace.Open()
            $session = Invoke-Command { [CmdletBinding()] param() [Management.Automation.Runspaces.PSSession]::Create($runspace, 'Process', $PSCmdlet) }
            Invoke-Command $session { $env:PSModulePath = Join-Path $PSHOME 'Modules' }
            $session
        }
        $first, $second = (Open-Session), (Open-Session)
    }

    AfterAll { $first.Runspace.Dispose(); $second.Runspace.Dispose() }

    It 'names a session that lacks the module' {
        { $graph | Measure-EdgeStability -Session $first -ErrorAction Stop } | Should -Throw "*'$($first.Name)'*has no CausalDiscovery module*" -ErrorId 'RemoteModuleMissing,*'
    }

    It 'names both versions when they differ' {
        $folder = New-Item -ItemType Directory (Join-Path $TestDrive 'other/CausalDiscovery')
        New-ModuleManifest (Join-Path $folder 'CausalDiscovery.psd1') -ModuleVersion 0.9.1
        Invoke-Command $first { $env:PSModulePath += [IO.Path]::PathSeparator + $args[0] } -ArgumentList $folder.Parent.FullName
        { $graph | Measure-EdgeStability -Session $first -ErrorAction Stop } |
            Should -Throw "*has CausalDiscovery 0.9.1, but this is $((Get-Module CausalDiscovery).Version)*" -ErrorId 'RemoteVersionMismatch,*'
    }

    It 'spreads replicates over sessions, with the local result' {
        Invoke-Command $first { $env:PSModulePath += [IO.Path]::PathSeparator + $args[0] } -ArgumentList (Split-Path (Split-Path $Manifest))
        Invoke-Command $second { Import-Module $args[0] } -ArgumentList $Manifest
        $output = $graph | Measure-EdgeStability -Replicates 40 -Seed 3 -Session $first, $second -Verbose -WarningAction Stop 4>&1
        Get-ShareText $output[-1] | Should -Be $local
        foreach ($session in $first, $second) { @($output -like "*'$($session.Name)'*gets replicates*").Count | Should -BeGreaterThan 0 }
        Invoke-Command $first, $second { Test-Path variable:job } | Should -Be $false, $false
    }

    It 'reruns elsewhere what a session closed mid-run had taken' {
        # The verbose record comes just as the session is given work.
        $expected = Get-ShareText ($graph | Measure-EdgeStability -Replicates 200)
        $output = $graph | Measure-EdgeStability -Replicates 200 -Session $first, $second -ThrottleLimit 1 -Verbose 3>&1 4>&1 | ForEach-Object {
            if ("$_" -like "*'$($second.Name)'*gets replicates*") { $second.Runspace.Close() }
            $_
        }
        @($output -like "Session '$($second.Name)'*was lost*other sessions*").Count | Should -Be 1
        Get-ShareText $output[-1] | Should -Be $expected
    }

    It 'runs the replicates here, with a warning, when no session is left' {
        $second.Runspace.Close()
        Get-ShareText ($graph | Measure-EdgeStability -Replicates 40 -Seed 3 -Session $second -WarningVariable said -WarningAction SilentlyContinue) | Should -Be $local
        "$said" | Should -BeLike '*not open*on this machine*'
    }
}
