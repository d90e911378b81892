BeforeAll { . $PSScriptRoot/Common.ps1 }

Describe 'The ways out that the engine names' {
    It 'each have a phrase for PowerShell' {
        $hidden = [Reflection.BindingFlags]'Public, NonPublic, Static'
        $vocabulary = (Get-Command Invoke-CausalDiscovery).ImplementingType.Assembly.GetType('CausalDiscovery.Cmdlets.PowerShellVocabulary')
        $phrases = $vocabulary.GetField('Phrases', $hidden).GetValue($null)
        $remedies = [CausalDiscovery.CausalGraph].Assembly.GetTypes().Where({ $_.Name -like '*Remedies' }).ForEach({ $_.GetFields($hidden) })

        $remedies.Count | Should -BeGreaterThan 10
        $remedies.Where({ $_.FieldType.Name -eq 'Remedy' -and -not $phrases.ContainsKey($_.GetValue($null)) }).Name | Should -BeNullOrEmpty
    }
}
