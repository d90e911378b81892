BeforeAll {
    . $PSScriptRoot/Common.ps1
    . (Join-Path $Root 'benchmarks/Accuracy/Networks.ps1')
    $realSources = Import-Csv -LiteralPath $PublicData.Sources

    # A server on this machine, which has the files of $served. It breaks off a file whose name says so.
    $served = [hashtable]::Synchronized(@{})
    $listener = [Net.Sockets.TcpListener]::new([ipaddress]::Loopback, 0)
    $listener.Start()
    $server = [powershell]::Create().AddScript({
            param([Net.Sockets.TcpListener] $Listener, [hashtable] $Served)
            $ErrorActionPreference = 'Stop'
            while ($true) {
                $client = $Listener.AcceptTcpClient()
                $stream = $client.GetStream()
                $reader = [IO.StreamReader]::new($stream)
                $path = $reader.ReadLine().Split()[1]
                while ($reader.ReadLine()) { }
                $status, $body = $Served.ContainsKey($path) ? ('200 OK', $Served[$path]) : ('404 Not Found', [byte[]]@())
                $length = $body.Length + ($path -like '*broken*' ? 1 : 0)
                $stream.Write([Text.Encoding]::ASCII.GetBytes("HTTP/1.1 $status`r`nContent-Length: $length`r`nConnection: close`r`n`r`n"))
                $stream.Write($body, 0, $body.Length)
                $client.Dispose()
            }
        }).AddArgument($listener).AddArgument($served)
    $null = $server.BeginInvoke()

    # Lists a file among the sources, and puts it on the server.
    function Add-Source([string] $Item, [string] $File, [byte[]] $Bytes) {
        $served["/$Item/$File"] = $Bytes
        $checksum = [Convert]::ToHexString([Security.Cryptography.SHA256]::HashData($Bytes))
        [pscustomobject]@{ Item = $Item; File = $File; Sha256 = $checksum; Url = "http://$($listener.LocalEndpoint)/$Item/$File" } | Export-Csv -LiteralPath $PublicData.Sources -Append
    }

    function Get-Byte([string] $Text) { , [Text.Encoding]::UTF8.GetBytes($Text) }

    function Get-KeptFile { if ([IO.Directory]::Exists($PublicData.Folder)) { [IO.Directory]::GetFiles($PublicData.Folder, '*', 'AllDirectories') } }

    # A NumPy file of a 2 by 2 matrix.
    function Get-Matrix([string] $ByColumn, [long[]] $Cell) {
        $header = Get-Byte "{'descr': '<i8', 'fortran_order': $ByColumn, 'shape': (2, 2), }"
        [byte[]](@(0x93) + (Get-Byte NUMPY) + (1, 0, $header.Length, 0) + $header + ($Cell | ForEach-Object { [BitConverter]::GetBytes($_) }))
    }
}

AfterAll {
    $listener.Stop()
    $server.Dispose()
}

Describe 'Public data' {
    BeforeEach {
        $folder = [IO.Directory]::CreateDirectory((Join-Path $TestDrive "[$(New-Guid)]")).FullName
        $PublicData = @{ Given = "$folder/given"; Folder = "$folder/data"; Sources = "$folder/sources.csv"; Download = $true; Mirror = $null; Failures = @{} }
        Add-Source set first.txt (Get-Byte one)
    }

    It 'is downloaded once' {
        Add-Source set more/second.txt (Get-Byte two)
        $path = Get-PublicData set 6>$null
        $served.Clear()
        Get-PublicData set | Should -Be $path
        'first.txt', 'more/second.txt' | ForEach-Object { [IO.File]::ReadAllText("$path/$_") } | Should -Be 'one', 'two'
    }

    It 'comes from a mirror, under the name of its host' {
        $PublicData.Mirror = "http://$($listener.LocalEndpoint)/copies/"
        $served.Clear()
        $served['/copies/127.0.0.1/set/first.txt'] = Get-Byte one
        [IO.File]::ReadAllText("$(Get-PublicData set 6>$null)/first.txt") | Should -Be one
    }

    It 'is refused whole if a file is not the listed one' {
        Add-Source set second.txt (Get-Byte two)
        $served['/set/second.txt'] = Get-Byte changed
        { Get-PublicData set } | Should -Throw '*second.txt*SHA-256*'
        Get-KeptFile | Should -BeNullOrEmpty
    }

    It 'is skipped by name if a file is <File>' -ForEach @{ File = 'gone'; Reason = 'status 404' }, @{ File = 'broken'; Reason = 'did not answer in full' } {
        Add-Source set $File (Get-Byte two)
        $served.Remove('/set/gone')
        "$(Get-PublicData set -For 'the work' 6>&1)" | Should -BeLike "Skipped: the work. set could not be downloaded*$Reason*"
        Get-KeptFile | Should -BeNullOrEmpty
    }

    It 'is only read where it lies when downloads are off' {
        $PublicData.Download = $false
        "$(Get-PublicData set -For 'the work' 6>&1)" | Should -Be 'Skipped: the work. set is absent, and downloads are off.'
        $given = [IO.Directory]::CreateDirectory("$folder/given/set").FullName
        Get-PublicData set | Should -Be $given
        Get-KeptFile | Should -BeNullOrEmpty
    }

    It 'gives way to a network of the project''s own, but not for a mistyped name' {
        Add-Source networks/alarm.bif.gz '' (Get-Byte network)
        $PublicData.Download = $false
        Select-Network '' alarm, confoundedB -OrOwn 6>$null | Should -Be confoundedB
        Select-Network '' alarm -OrOwn 6>$null | Should -Be confoundedA
        { Select-Network '' alram -OrOwn } | Should -Throw '*no alram.bif*'
    }

    It 'turns the matrices of a log into pairs' {
        Add-Source events/log alarm.csv (Get-Byte "alarm_id`n1`n")
        Add-Source events/log true_graph.npy (Get-Matrix -ByColumn True 0, 1, 0, 0)
        Add-Source events/log topology.npy (Get-Matrix -ByColumn False 1, 1, 1, 0)
        $path = Get-PublicData events/log 6>$null
        [IO.File]::ReadAllLines("$path/truth.csv") | Should -Be 'cause,effect', '1,0'
        [IO.File]::ReadAllLines("$path/topology.csv") | Should -Be 'device_a,device_b', '0,1'
    }

    It 'has a checksum for each source, and a commit for each in a repository' {
        $realSources.Count | Should -BeGreaterThan 0
        $realSources.Sha256 -notmatch '^[0-9a-f]{64}$' | Should -BeNullOrEmpty
        $realSources.Url -like '*github*' -notmatch '^https://.*/[0-9a-f]{40}/' | Should -BeNullOrEmpty
    }
}
