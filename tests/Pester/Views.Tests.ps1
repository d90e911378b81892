BeforeAll {
    . $PSScriptRoot/Common.ps1

    function Get-CounterName([string] $Name) { "\\web01\ASP.NET Applications(__Total__)\Average $Name Measured/sec" }

    # A sample's first rows, with its columns named by the script block. Time and Host keep their names.
    function Read-Sample([string] $File, [int] $Rows, [scriptblock] $Rename) {
        $header, $lines = Get-Content -LiteralPath (Join-Path (Split-Path $Sample) $File) -TotalCount ($Rows + 1)
        $names = $header.Split(',').ForEach({ $_ -in 'Time', 'Host' ? $_ : (& $Rename $_) })
        Set-Content "$TestDrive/$File" (@($names -join ',') + $lines)
        Import-CategoricalData "$TestDrive/$File"
    }

    # An answer of every type that has a view, by what it is.
    function Get-Result([scriptblock] $Rename) {
        $WarningPreference = 'SilentlyContinue'
        $errors, $outage, $latency, $load = 'Errors', 'Outage', 'Latency', 'Load' | ForEach-Object { & $Rename $_ }
        $data = Read-Sample incidents.csv 1500 $Rename
        $graph = Invoke-CausalDiscovery $data
        $services = Invoke-CausalDiscovery (Read-Sample services.csv 1000 $Rename)
        $alarms = Get-Content -LiteralPath (Join-Path (Split-Path $Sample) alarms.csv) -TotalCount 400 | ConvertFrom-Csv
        $alarms.ForEach({ $_.Alarm = & $Rename $_.Alarm })
        $log = $alarms | ConvertTo-EventSequence -Event Alarm -Unit Host
        $events = Invoke-CausalDiscovery $log
        $incident = @{ Baseline = $graph; Incident = $data | ConvertFrom-CategoricalData | Where-Object $errors -EQ many }
        $mag = New-CausalGraph "$load --> $latency", "$latency --> $errors", "$errors --> $outage"
        $bif = (Get-Content -LiteralPath ([IO.Path]::ChangeExtension($Sample, 'bif'))) -replace '\bLatency\b', ($latency -replace '\W+', '_')
        Set-Content "$TestDrive/network.bif" $bif
        $network = Import-BayesianNetwork "$TestDrive/network.bif"
        $likelihood = $mag | Measure-GraphLikelihood -Data $data
        [ordered]@{
            'table'           = $data
            'columns'         = $data.Columns
            'graph'           = $graph
            'edges'           = $graph.Edges
            'edges in full'   = $graph | Get-CausalEdge $latency
            'removed edges'   = $graph | Get-CausalEdge $outage -Removed
            'causes'          = $graph | Get-PossibleCause $outage
            'effects'         = $graph | Measure-CausalEffect $errors $outage
            'hidden graph'    = $services
            'hidden causes'   = $services | Get-HiddenCause
            'hidden states'   = $services.HiddenCauses[0].States
            'root causes'     = Find-RootCause @incident -Symptom $outage
            'roles'           = Find-RootCause @incident -All
            'log'             = $log
            'kinds'           = $log.Kinds
            'graph of events' = $events
            'triggers'        = $events | Get-EventTrigger | Select-Object -First 6
            'storms'          = $events | Get-EventTrigger -Fold | Select-Object -First 2
            'knowledge'       = New-CausalKnowledge -Tier $load, ($latency, $errors) -Contextual $load
            'differences'     = $graph | Compare-CausalGraph $mag | Select-Object -First 4
            'comparison'      = $graph | Compare-CausalGraph $mag -Summary
            'information'     = $data | Measure-MutualInformation $errors, $outage
            'likelihood'      = $likelihood
            'terms'           = $likelihood.Terms
            'edge scores'     = $mag | Measure-EdgeScore -Data $data
            'subsets'         = $mag | Get-AcConnectedSubset
            'cycle'           = New-CausalGraph "$load --> $latency", "$latency --> $errors", "$errors --> $load" | Test-AncestralGraph -Detailed
            'network'         = $network
            'nodes'           = $network.Nodes
        }
    }

    function Get-Word([string] $Text) { [regex]::Matches($Text, '\p{L}+').Value }

    # Columns of a fixed width wrap alike at any width, so words are also checked against those of the names.
    function Get-BrokenWord([string] $Text, [string] $Unwrapped) {
        $words = [Collections.Generic.HashSet[string]]::new([string[]](Get-Word $Text))
        $known = [Collections.Generic.HashSet[string]]::new([string[]](Get-Word $Unwrapped), [StringComparer]::OrdinalIgnoreCase)
        $words.Where({ -not $known.Contains($_) -or ($_ -cmatch '^(Appl|Aver|Meas)' -and $_ -notin 'Applications', 'Average', 'Measured', 'Measure') })
    }

    $results = @{ short = Get-Result { $args[0] }; long = Get-Result { Get-CounterName $args[0] } }
}

Describe 'The views, with <_> names' -ForEach 'short', 'long' {
    BeforeAll { $shown = $results[$_] }

    It 'keep within 80 and 120 columns, and break or cut no word' {
        $faults = foreach ($kind in $shown.Keys) {
            $unwrapped = $shown[$kind] | Out-String -Width 1000
            if (-not $unwrapped.Trim()) { "$kind is empty" }
            foreach ($width in 80, 120) {
                $text = $shown[$kind] | Out-String -Width $width
                ($text -split '\r?\n').Where({ $_.Length -gt $width -or $_ -match '…|#ERR' }).ForEach({ "$kind at ${width}: $_" })
                (Get-BrokenWord $text $unwrapped).ForEach({ "$kind at $width breaks '$_'" })
            }
        }
        $faults | Should -BeNullOrEmpty
    }

    It 'have a property for each heading' {
        $tables = $shown.Values.Where({ @($_)[0] -isnot [CausalDiscovery.CausalGraph] -and @($_)[0].GetType().Name -notin 'CategoricalData', 'EventSequence' })
        $headings = foreach ($answers in $tables) {
            if (($answers | Out-String -Width 200) -match '(?m)^(.+)\r?\n *-[- ]+\r?$') {
                (-split $Matches[1]).ForEach({ @{ Name = $_; IsProperty = [bool]@($answers)[0].PSObject.Properties[$_] } })
            }
        }
        $headings.Count | Should -BeGreaterThan 60
        $headings.Where({ -not $_.IsProperty }).Name | Should -BeNullOrEmpty
    }

    It 'show the meaning of every edge, the firm ones first' {
        $text = ($shown.graph | Out-String -Width 80) -replace '\s+', ' '
        $firm, $doubtful = $shown.graph.Edges.Where({ $_.IsFirm }, 'Split').ForEach({ , @($_.ForEach({ $text.IndexOf($_.Meaning) })) })
        $firm + $doubtful | Should -Not -Contain -1
        ($firm | Measure-Object -Maximum).Maximum | Should -BeLessThan ($doubtful | Measure-Object -Minimum).Minimum
    }
}

Describe 'The views' {
    It 'are all tested here' {
        $types = Get-ChildItem -LiteralPath (Split-Path $Manifest) -Filter *.Format.ps1xml | Select-Xml //ViewSelectedBy/TypeName
        $tested = $results.Values.Values.ForEach({ $_ }).ForEach({ $_.PSObject.TypeNames })
        $types.Node.InnerText.Where({ $_ -notin $tested -and $_ -notlike 'Deserialized.*' }) | Should -BeNullOrEmpty
    }

    It 'use the width that they are given' {
        ($results.long.graph | Out-String -Width 120 -Stream).Where({ $_.Length -gt 100 }) | Should -Not -BeNullOrEmpty
    }

    It 'give an edge as a property' {
        ($results.short.edges | Select-Object Edge).Edge | Should -Contain 'Errors --> Outage'
    }

    It 'count the edges that a hidden cause accounts for, and show the others' {
        $text = $results.short.'hidden graph' | Out-String -Width 200
        $text | Should -Match '(?s)Api \S+ Tickets.*one hidden cause drives.*accounts for \d+ edges'
        $text | Should -Not -Match 'Cache \S{3} Mail'
    }
}
