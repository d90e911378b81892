# Writes the parts of a cmdlet's page that come from the cmdlet itself, around the page's own prose.
. $PSScriptRoot/Page.ps1

$MissingProse = '{{ Describe this }}'

function Get-OwnParameter([Management.Automation.CmdletInfo] $Command) {
    $Command.Parameters.Values.Where({ $_.Name -notin [Management.Automation.Cmdlet]::CommonParameters }) | Sort-Object Name
}

function Get-PlainType([type] $Type) { [Nullable]::GetUnderlyingType($Type) ?? $Type }

# Nothing where the default depends on the machine or the input, which the prose then explains.
function Get-DefaultValue([Management.Automation.CmdletInfo] $Command, [string] $Name) {
    $value = $Command.ImplementingType.GetProperty($Name)?.GetValue([Activator]::CreateInstance($Command.ImplementingType))
    if ($value -is [enum] -or ($value -is [int] -and $value -notin 0, [int]::MaxValue -and $Name -ne 'ThrottleLimit')) { "$value" }
}

function Get-AcceptedValue([Management.Automation.ParameterMetadata] $Parameter) {
    $type = Get-PlainType $Parameter.ParameterType
    if ($type.IsEnum) { [enum]::GetNames($type) } else { $Parameter.Attributes.Where({ $_ -is [ValidateSet] }).ForEach({ $_.ValidValues }) }
}

function Format-YamlList([string] $Key, [string[]] $Values) {
    if (-not $Values) { return "${Key}: []" }
    "${Key}:"
    $Values.ForEach({ $_ -match '^\w+$' ? "- $_" : "- '$_'" })
}

function Format-ParameterYaml([Management.Automation.CmdletInfo] $Command, [Management.Automation.ParameterMetadata] $Parameter) {
    "Type: $((Get-PlainType $Parameter.ParameterType).FullName)"
    "DefaultValue: $((Get-DefaultValue $Command $Parameter.Name) ?? "''")"
    "SupportsWildcards: $("$([bool]$Parameter.Attributes.Where({ $_ -is [SupportsWildcards] }))".ToLowerInvariant())"
    Format-YamlList Aliases $Parameter.Aliases
    'ParameterSets:'
    foreach ($entry in $Parameter.ParameterSets.GetEnumerator()) {
        $set = $entry.Value
        "- Name: $($entry.Key -replace '__AllParameterSets', '(All)')"
        "  Position: $($set.Position -ge 0 ? $set.Position : 'Named')"
        "  IsRequired: $("$($set.IsMandatory)".ToLowerInvariant())"
        foreach ($flag in 'ValueFromPipeline', 'ValueFromPipelineByPropertyName', 'ValueFromRemainingArguments') { "  ${flag}: $("$($set.$flag)".ToLowerInvariant())" }
    }
    'DontShow: false'
    Format-YamlList AcceptedValues (Get-AcceptedValue $Parameter)
    "HelpMessage: ''"
}

function Format-Syntax([Management.Automation.CmdletInfo] $Command, [Management.Automation.CommandParameterSetInfo] $Set) {
    $own = $Set.Parameters.Where({ $_.Name -notin [Management.Automation.Cmdlet]::CommonParameters })
    $words = foreach ($parameter in $own | Sort-Object { $_.Position -lt 0 }, Position, { -not $_.IsMandatory }, Name) {
        $word = $parameter.Position -ge 0 ? "[-$($parameter.Name)]" : "-$($parameter.Name)"
        if ($parameter.ParameterType -ne [switch]) { $word += " <$((Get-PlainType $parameter.ParameterType).Name)>" }
        $parameter.IsMandatory ? $word : "[$word]"
    }

    $line = $Command.Name
    foreach ($word in @($words) + '[<CommonParameters>]') {
        if ($line.Length + $word.Length -ge 100) { $line; $line = '' }
        $line += " $word"
    }
    $line
}

function Format-Code([string] $Language, [string[]] $Lines) { (@('```' + $Language) + $Lines + '```') -join "`n" }

# The page as it should be for the cmdlet as it is.
function Format-HelpPage([Management.Automation.CmdletInfo] $Command, [hashtable] $Page) {
    $parameters = Get-OwnParameter $Command
    $blocks = @(
        @(
            '---'
            'document type: cmdlet'
            'external help file: CausalDiscovery.Cmdlets.dll-Help.xml'
            "HelpUri: ''"
            'Locale: en-US'
            'Module Name: CausalDiscovery'
            "ms.date: ''"
            'PlatyPS schema version: 2024-05-01'
            "title: $($Command.Name)"
            '---'
        ) -join "`n"
        "# $($Command.Name)"
        '## SYNOPSIS', ($Page.Sections['SYNOPSIS'] ?? $MissingProse)
        '## SYNTAX'
        foreach ($set in $Command.ParameterSets | Sort-Object { -not $_.IsDefault }, Name) {
            "### $($set.Name)$($set.IsDefault ? ' (Default)' : '')"
            Format-Code '' (Format-Syntax $Command $set)
        }
        '## ALIASES'
        '## DESCRIPTION', ($Page.Sections['DESCRIPTION'] ?? $MissingProse)
        '## EXAMPLES', ($Page.Sections['EXAMPLES'] ?? $MissingProse)
        '## PARAMETERS'
        foreach ($parameter in $parameters) {
            "### -$($parameter.Name)"
            $Page.Parameters[$parameter.Name]?['Description'] ?? $MissingProse
            Format-Code yaml (Format-ParameterYaml $Command $parameter)
        }
        '### CommonParameters'
        'This cmdlet supports the common parameters. See about_CommonParameters.'
        '## INPUTS'
        $parameters.Where({ $_.ParameterSets.Values.ValueFromPipeline -contains $true }).ForEach({ "### $($_.ParameterType.FullName)" })
        '## OUTPUTS'
        $Command.OutputType.ForEach({ "### $($_.Name)" })
        '## NOTES', $Page.Sections['NOTES']
        '## RELATED LINKS', $Page.Sections['RELATED LINKS']
    )
    (@($blocks | ForEach-Object { $_ }).Where({ $_ }) -join "`n`n") + "`n"
}
