BeforeAll { . $PSScriptRoot/Common.ps1 }

Describe 'ConvertTo-Mag' {
    It 'turns a hidden common cause into a bidirected edge, and a hidden step into a directed one' {
        $mag = New-CausalGraph 'H1 --> A', 'H1 --> B', 'B --> H2', 'H2 --> C' | ConvertTo-Mag -Hidden H?
        Get-EdgeText $mag | Should -Be 'A <-> B', 'B --> C'
        $mag.Stage | Should -Be 'Mag'
    }

    It 'gives one graph of a PAG' {
        $pag = New-CausalGraph 'A o-o B', 'B o-o C'
        $mag = ConvertTo-Mag $pag
        $mag.Edges.Type | Should -Be '-->', '-->'
        Get-EdgeText (ConvertTo-Pag $mag) | Should -Be (Get-EdgeText $pag)
    }

    It 'refuses <Id>' -ForEach @(
        @{ Edges = 'A --- B'; Hidden = @(); Id = 'NotAncestral' }
        @{ Edges = 'A --> B'; Hidden = 'C'; Id = 'UnknownVariable' }
        @{ Edges = 'A --> B'; Hidden = '*'; Id = 'AllVariablesHidden' }
    ) {
        { New-CausalGraph $Edges | ConvertTo-Mag -Hidden $Hidden -ErrorAction Stop } | Should -Throw -ErrorId "$Id,*"
    }
}
