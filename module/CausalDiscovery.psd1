@{
    RootModule           = 'CausalDiscovery.Cmdlets.dll'
    ModuleVersion        = '1.1.0'
    GUID                 = '561ed56f-60cd-4225-ad4c-10ae6b3c8659'
    Author               = 'The CausalDiscovery contributors'
    Copyright            = '(c) 2026 The CausalDiscovery contributors. MIT licence.'
    Description          = 'Finds what causes what in a table of categorical data, and where something unmeasured must be at work.'
    PowerShellVersion    = '7.4'
    CompatiblePSEditions = @('Core')
    # The types file names their types, and under a path with brackets PowerShell reads it before the root module.
    RequiredAssemblies   = @('CausalDiscovery.Engine.dll', 'CausalDiscovery.Cmdlets.dll')
    FormatsToProcess     = @(
        'Data.Format.ps1xml'
        'Events.Format.ps1xml'
        'Effects.Format.ps1xml'
        'Graph.Format.ps1xml'
        'HiddenCauses.Format.ps1xml'
        'Knowledge.Format.ps1xml'
        'RootCauses.Format.ps1xml'
        'Theory.Format.ps1xml'
        'Results.Format.ps1xml'
    )
    TypesToProcess       = @(
        'Results.Types.ps1xml'
        'Views.Types.ps1xml'
    )
    FunctionsToExport    = @()
    AliasesToExport      = @('Export-CausalGraph', 'Import-CausalGraph')
    VariablesToExport    = @()
    CmdletsToExport      = @(
        'Compare-CausalGraph'
        'ConvertFrom-CategoricalData'
        'ConvertTo-CategoricalData'
        'ConvertTo-EventSequence'
        'ConvertTo-Mag'
        'ConvertTo-Pag'
        'ConvertTo-TimeSeries'
        'Export-Pag'
        'Find-RootCause'
        'Get-AcConnectedSubset'
        'Get-CausalEdge'
        'Get-EventTrigger'
        'Get-HiddenCause'
        'Get-MiicSkeleton'
        'Get-PossibleCause'
        'Import-BayesianNetwork'
        'Import-CategoricalData'
        'Import-CausalKnowledge'
        'Import-Pag'
        'Invoke-CausalDiscovery'
        'Invoke-EdgeOrientationStep'
        'Invoke-GlobalScoreStep'
        'Invoke-NodeScoreStep'
        'Measure-CausalEffect'
        'Measure-EdgeScore'
        'Measure-EdgeStability'
        'Measure-GraphLikelihood'
        'Measure-MutualInformation'
        'New-CausalGraph'
        'New-CausalKnowledge'
        'New-NetworkSample'
        'Select-CausalGraph'
        'Show-CausalGraph'
        'Test-AncestralGraph'
        'Test-MarkovEquivalence'
        'Test-MSeparation'
    )
    PrivateData          = @{
        PSData = @{
            Tags       = @('CausalDiscovery', 'Causality', 'Statistics', 'Categorical', 'Graph', 'PAG', 'MIIC', 'Windows', 'Linux', 'MacOS', 'PSEdition_Core')
            LicenseUri = 'https://opensource.org/license/mit'
        }
    }
}
