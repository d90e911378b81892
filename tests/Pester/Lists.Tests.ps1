BeforeAll {
    . $PSScriptRoot/Common.ps1
    $WarningPreference = 'SilentlyContinue'

    function Get-ListProperty([type] $Type) {
        $Type.GetProperties().Where({ $_.PropertyType -ne [string] -and [Collections.IEnumerable].IsAssignableFrom($_.PropertyType) })
    }

    # Every list and dictionary that can be reached from a result, once for each length up to 2 and each class that holds it.
    function Find-List($Value) {
        $type = $Value.GetType()
        if ($type.Assembly -ne [CausalDiscovery.CausalGraph].Assembly -or -not $type.IsPublic -or -not $visited.Add($Value)) { return }
        $lists = Get-ListProperty $type
        foreach ($property in $type.GetProperties()) {
            $held = $property.GetValue($Value)
            if ($null -eq $held) { continue }
            if ($property -notin $lists) { Find-List $held; continue }
            $found["$($type.Name).$($property.Name) $($held.GetType()) $([Math]::Min(2, $held.Count))"] = @{ Name = "$($type.Name).$($property.Name)"; List = $held }
            foreach ($item in $held) { Find-List $item }
        }
    }

    $rows = Import-Csv -LiteralPath $Sample | Select-Object -First 400 |
        ForEach-Object { $number = 0 } { $_ | Add-Member @{ Id = "row-$((++$number))"; Size = $number % 97 / 7 } -PassThru }
    $data = $rows | ConvertTo-CategoricalData
    $knowledge = New-CausalKnowledge -Tier ('Shift', 'Campaign'), * -RequireCause 'Deploy --> Errors' -ForbidEdge 'Size --- Shift' `
        -ForbidCause 'Tickets --> Load' -ForbidDirectCause 'Outage --> Load' -Contextual Shift -Consequence Tickets
    $graph = $data | Invoke-CausalDiscovery -Knowledge $knowledge -Effort Low | Measure-EdgeStability -Replicates 4 -Threshold 0.9
    $graph | Export-Pag "$TestDrive/graph.json"
    $back = Import-Pag "$TestDrive/graph.json"
    $confounded = New-CausalGraph 'A --> B', 'B <-> C', 'D --> C'
    $samples = Split-Path $Sample
    $copied = $rows | Select-Object Load, Latency, Errors, Deploy, @{ Name = 'Copy'; Expression = 'Load' } | Invoke-CausalDiscovery
    $random = [Random]::new(1)
    $services = 1..2000 | ForEach-Object {
        $row = @{ Heat = $random.Next(2); Rain = $random.Next(2) }
        $fails = $random.NextDouble() -lt 0.05 + 0.4 * ($row.Heat + $row.Rain)
        foreach ($name in 'A', 'B', 'C', 'D', 'E') { $row[$name] = $random.NextDouble() -lt ($fails ? 0.8 : 0.15) }
        $row
    } | Invoke-CausalDiscovery
    $metrics = Invoke-CausalDiscovery (Join-Path $samples metrics.csv)
    $alarms = @(Import-Csv -LiteralPath (Join-Path $samples alarms.csv))
    $alarms[0].Alarm = 'Rare'
    $events = $alarms | ConvertTo-EventSequence -Time Time -Event Alarm -Unit Host | Invoke-CausalDiscovery
    $visited = [Collections.Generic.HashSet[object]]::new([Collections.Generic.ReferenceEqualityComparer]::Instance)
    $found = @{}
    @(
        $graph, $back, $confounded, $copied, $services, $metrics, $events
        $events | Get-EventTrigger -Fold | Sort-Object Count -Descending -Top 1
        Find-RootCause $metrics (Join-Path $samples slowdown.csv)
        New-CausalGraph 'Deploy --> Latency', 'Deploy --> Errors', 'Latency --> Errors' | Measure-CausalEffect Latency Errors -Data $data
        $graph | Get-PossibleCause *
        $confounded | Get-PossibleCause B -IncludeConfounded
        $graph | Measure-EdgeScore
        $graph | Measure-GraphLikelihood
        $confounded | Get-AcConnectedSubset
        [CausalDiscovery.Evaluation.GraphTheory]::CheckAncestral((New-CausalGraph 'A --> B', 'B --> C', 'C --> A'))
        $data | Measure-MutualInformation Load, Errors -Given Shift
        Import-BayesianNetwork ($Sample -replace 'csv$', 'bif')
    ) | ForEach-Object { Find-List $_ }
}

Describe 'The lists in results' {
    It 'are all met here, with something in them' {
        # Options and questions are made by the caller, and hold the caller's lists. An exception's are .NET's.
        $declared = [CausalDiscovery.CausalGraph].Assembly.GetExportedTypes().Where({ $_.Name -notmatch '^((Import|Series|Event)Options|EffectQuestion|CausalDiscoveryException)$' }) |
            ForEach-Object { Get-ListProperty $_ } | ForEach-Object { "$($_.DeclaringType.Name).$($_.Name)" }
        $declared.Where({ $_ -notin $found.Values.Where({ $_.List.Count }).Name }) | Should -BeNullOrEmpty
    }

    It 'can be indexed and searched, but not changed' {
        foreach ($entry in $found.Values.Where({ $_.List.Count })) {
            $list = $entry.List
            if ($list -is [Collections.IDictionary]) {
                $pair = $list.GetEnumerator() | Select-Object -Last 1
                $list[$pair.Key] | Should -Be $pair.Value -Because $entry.Name
                { $list[$pair.Key] = $pair.Value } | Should -Throw -Because $entry.Name
                continue
            }

            $items = [object[]] $list
            $items.Count | Should -Be $list.Count -Because $entry.Name
            $items[0].Equals($list[0]) -and $items[-1].Equals($list[-1]) | Should -BeTrue -Because $entry.Name
            $list -contains $items[-1] | Should -BeTrue -Because $entry.Name
            { $list[0] = $items[0] } | Should -Throw -Because $entry.Name
        }
    }

    It 'reach a CSV file as their items' {
        $found.Values.Where({ $_.Name -ne 'CausalGraph.Changes' -and $_.List.ToString() -match '`\d|\w\[\]' }).Name | Should -BeNullOrEmpty
        $separated = @($graph | Get-CausalEdge -Removed | Where-Object SeparatingSet)[0]
        ($separated | ConvertTo-Csv | ConvertFrom-Csv).SeparatingSet | Should -Be ($separated.SeparatingSet -join ', ')
    }

    It 'hold an edge whatever its evidence, and whichever way it is written' {
        $graph.Edges.Where({ $_ -notin $back.Edges }) | Should -BeNullOrEmpty
        $graph.Edges -contains (New-CausalGraph 'Deploy --> Errors').Edges[0] | Should -BeTrue
        foreach ($text in 'A --> B', 'B <-- A', 'C <-> B') { $confounded.Edges -contains $text | Should -BeTrue }
        foreach ($text in 'B --> A', 'A o-> B', 'A') { $confounded.Edges -contains $text | Should -BeFalse }
    }
}
