# Calls every cmdlet wrongly. The wrong calls are made from one right call a cmdlet, and from its parameters' names and types.
BeforeDiscovery {
    . $PSScriptRoot/Common.ps1

    # Cmdlet = what is piped in, and the other arguments.
    $rightCalls = @{
        'Compare-CausalGraph'         = '$graph', @{ Reference = '$graph' }
        'ConvertFrom-CategoricalData' = '$data', @{}
        'ConvertTo-CategoricalData'   = '$rows', @{}
        'ConvertTo-EventSequence'     = '$alarms', @{ Event = 'Alarm' }
        'ConvertTo-Mag'               = '$graph', @{}
        'ConvertTo-Pag'               = '$graph', @{}
        'ConvertTo-TimeSeries'        = '$timedRows', @{}
        'Export-Pag'                  = '$graph', @{}
        'Find-RootCause'              = $null, @{ Baseline = '$graph'; Incident = '$rows' }
        'Get-AcConnectedSubset'       = '$graph', @{}
        'Get-CausalEdge'              = '$graph', @{}
        'Get-EventTrigger'            = '$eventGraph', @{}
        'Get-HiddenCause'             = '$graph', @{}
        'Get-MiicSkeleton'            = '$rows', @{}
        'Get-PossibleCause'           = '$graph', @{ Variable = 'Outage' }
        'Import-BayesianNetwork'      = '$bif', @{}
        'Import-CategoricalData'      = '$csv', @{}
        'Import-CausalKnowledge'      = "'knowledge.txt'", @{}
        'Import-Pag'                  = "'graph.txt'", @{}
        'Invoke-CausalDiscovery'      = '$rows', @{}
        'Invoke-EdgeOrientationStep'  = '$graph', @{}
        'Invoke-GlobalScoreStep'      = '$graph', @{}
        'Invoke-NodeScoreStep'        = '$graph', @{}
        'Measure-CausalEffect'        = '$graph', @{ Effect = 'Outage'; Cause = 'Errors' }
        'Measure-EdgeScore'           = '$graph', @{}
        'Measure-EdgeStability'       = '$graph', @{ Replicates = '2' }
        'Measure-GraphLikelihood'     = '$graph', @{}
        'Measure-MutualInformation'   = '$data', @{ Variable = 'Outage' }
        'New-CausalGraph'             = "'A --> B'", @{}
        'New-CausalKnowledge'         = $null, @{ Contextual = 'Shift' }
        'New-NetworkSample'           = '$network', @{ Count = '10' }
        'Select-CausalGraph'          = '$graph', @{ Variable = 'Outage' }
        'Show-CausalGraph'            = '$graph', @{ WhatIf = '$true' }
        'Test-AncestralGraph'         = '$graph', @{}
        'Test-MarkovEquivalence'      = '$graph', @{ Reference = '$graph' }
        'Test-MSeparation'            = '$graph', @{ From = 'Errors'; To = 'Outage' }
    }

    function New-Case([string] $Fault, [string] $Says, [string] $Piped = $piped, [hashtable] $With = @{}, [switch] $Binding) {
        $all = $arguments.Clone()
        foreach ($key in $With.Keys) { $all[$key] = $With[$key] }
        $call = "$($Piped ? "$Piped | " : '')$command $($all.Keys.ForEach({ "-${_}:$($all[$_])" }))".Trim()
        @{ Fault = $Fault; Call = $call; Says = $Says; Binding = $Binding.IsPresent }
    }

    $cases = foreach ($command in Get-Command -Module CausalDiscovery -CommandType Cmdlet) {
        $piped, $arguments = $rightCalls[$command.Name] ?? $(throw "Give $command a right call in this file.")
        $parameters = $command.Parameters
        New-Case 'none'

        if ($piped) {
            $wrong = $piped -like '$*graph' ? '$data' : '$graph'
            foreach ($object in $wrong, '$knowledge', '42', "'nonsense'") { New-Case 'the wrong object' '' $object }
            New-Case 'no input' '' '' -Binding
        }

        foreach ($parameter in $parameters.Values) {
            $name, $type = $parameter.Name, $parameter.ParameterType
            $isInput = $parameter.ParameterSets.Values.ValueFromPipeline -contains $true
            if ($type.Namespace -like 'CausalDiscovery*' -and $type.IsClass) {
                $takesAnyTable = $isInput -and $name -eq 'Data' -and $parameters.ContainsKey('Path')
                foreach ($object in ($takesAnyTable ? '$graph' : ('$csv', '@{ a = 1 }'))) { New-Case 'the wrong object' 'This is *, not *' ($isInput ? '' : $piped) @{ $name = $object } -Binding }
            }
            elseif ($name -in 'Path', 'LiteralPath') {
                $source = $command.Verb -eq 'Export' ? $piped : ''
                New-Case 'a missing file' '*absent*' $source @{ $name = 'absent/file.txt' }
                New-Case 'a folder' '*is a folder*' $source @{ $name = 'folder' }
                New-Case 'another provider' '*Environment provider*' $source @{ $name = 'Env:PATH' }
                if ($name -eq 'Path') { New-Case 'the wrong object' 'This is a graph, not a path*' $source @{ Path = '$graph' } -Binding }
                if ($source) { New-Case 'a read-only target' '*locked.txt*read-only*' $source @{ $name = 'locked.txt' } }
                else { New-Case 'the wrong file' '*picture.png*' $source @{ $name = 'picture.png' } }
            }
            elseif ($parameter.Attributes.Where({ $_ -is [ArgumentCompleter] -and $_.Type.Name -like '*NameCompleter' }) -and $command.Verb -ne 'ConvertFrom') {
                $partner = $command.Noun -eq 'TimeSeries' ? @{ Name = @{ Value = 'Cpu' }; Value = @{ Name = 'Host' } }[$name] : $null
                New-Case 'an unknown variable' "*'Outtage'*" -With (@{ $name = 'Outtage' } + ($partner ?? @{}))
                if ($parameter.ParameterSets.Values.Position -contains 0) { New-Case 'the wrong object' 'This is a graph, not *name*' '' @{ $name = '$graph' } -Binding }
            }
        }

        if ($parameters.ContainsKey('Knowledge')) { New-Case 'an unknown variable' "*'Outtage'*" -With @{ Knowledge = '(New-CausalKnowledge -Contextual Outtage)' } }
    }
}

BeforeAll {
    . $PSScriptRoot/Common.ps1
    $setUp = @'
$csv = Join-Path (Get-Module CausalDiscovery).ModuleBase Samples/incidents.csv
$bif = $csv -replace 'csv$', 'bif'
$rows = Get-Content -LiteralPath $csv -TotalCount 300 | ConvertFrom-Csv
$timedRows = Get-Content -LiteralPath ($csv -replace 'incidents.csv$', 'metrics.csv') -TotalCount 60 | ConvertFrom-Csv
$data = $rows | ConvertTo-CategoricalData
$graph = Invoke-CausalDiscovery $data -Method SearchAndScore
$alarms = Get-Content -LiteralPath ($csv -replace 'incidents.csv$', 'alarms.csv') -TotalCount 300 | ConvertFrom-Csv
$eventGraph = $alarms | ConvertTo-EventSequence -Event Alarm -Unit Host | Invoke-CausalDiscovery
$network = Import-BayesianNetwork $bif
$knowledge = New-CausalKnowledge -Contextual Shift
'@
    $null = New-Item -ItemType Directory "$TestDrive/folder"
    (New-Item "$TestDrive/locked.txt" -Value 'kept').IsReadOnly = $true
    [IO.File]::WriteAllBytes("$TestDrive/picture.png", [byte[]](0x89, 0x50, 0x4E, 0x47, 13, 10, 26, 10, 0, 0, 0, 13) * 20)
    Set-Content "$TestDrive/knowledge.txt" '/knowledge', 'addtemporal', '1 Shift', '2 Load'
    New-CausalGraph 'A --> B' | Export-Pag "$TestDrive/graph.txt"

    $shell = New-Shell
    $null = $shell.AddStatement().AddCommand('Set-Location').AddArgument("$TestDrive").AddStatement().AddScript($setUp).Invoke()

    function Invoke-Call([string] $Call) {
        $shell.Commands.Clear()
        $shell.Streams.ClearStreams()
        $output = $shell.AddScript("try { $Call } catch { Write-Information `$_ }", $true).Invoke()
        @{ Output = $output; Written = @($shell.Streams.Error); Thrown = @($shell.Streams.Information.ForEach('MessageData')) }
    }
}

AfterAll { $shell.Dispose() }

Describe 'A right call' {
    It 'gives no error: <Call>' -ForEach $cases.Where({ $_.Fault -eq 'none' }) {
        $result = Invoke-Call $Call
        $result.Written + $result.Thrown | Should -BeNullOrEmpty
    }
}

Describe 'A wrong call' {
    It 'says what to do about <Fault>: <Call>' -ForEach $cases.Where({ $_.Fault -ne 'none' }) {
        $result = Invoke-Call $Call
        $faults = $result.Written + $result.Thrown
        $result.Output.Count | Should -Be 0
        $faults.Count | Should -Be 1

        # PowerShell itself names a mandatory parameter that is missing.
        "$faults" | Should -MatchExactly 'missing mandatory parameters: \w+|[.?] (Check|Choose|Create|Did you mean|Give|Learn|Make|Name|Pass|Pipe|Read|Save|Use|Write)\b'
        "$faults" | Should -BeLike "*$Says*"

        # An argument that cannot be bound ends the statement whatever -ErrorAction says, as for any cmdlet.
        if (-not $Binding) {
            $quiet = Invoke-Call "$Call -ErrorAction SilentlyContinue"
            $quiet.Written + $quiet.Thrown | Should -BeNullOrEmpty
        }
        (Invoke-Call "$Call -ErrorAction Stop").Thrown.Count | Should -Be 1
    }

    It 'ends a script with a non-zero exit code at <Fault>: <Call>' -Tag NotOn74 -ForEach ($cases.Where({ $_.Fault -ne 'none' }) | Group-Object { $_.Fault } | ForEach-Object { $_.Group[-1] }) {
        Set-Content "$TestDrive/job.ps1" "`$ErrorActionPreference = 'Stop'", 'Import-Module $args[0]', $setUp, "'before'", $Call, "'after'"
        $printed = Invoke-FreshPwsh -WorkingDirectory $TestDrive -File "$TestDrive/job.ps1" $Manifest
        $LASTEXITCODE | Should -Be 1
        $printed | Should -Contain 'before'
        $printed | Should -Not -Contain 'after'
    }

    It 'is an error when a pipeline brings no rows to <_>' -ForEach 'Invoke-CausalDiscovery', 'ConvertTo-CategoricalData' {
        (Invoke-Call "@() | $_").Written.FullyQualifiedErrorId | Should -BeLike 'NoRows,*'
    }

    It 'leaves a read-only file as it was' { Get-Content "$TestDrive/locked.txt" | Should -Be 'kept' }
}
