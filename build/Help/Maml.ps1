# Turns the cmdlets' pages into the MAML that Get-Help reads, where PlatyPS is not installed.
. $PSScriptRoot/Page.ps1

function Format-Element([string] $Name, [string] $Text) { "<$Name>$([Security.SecurityElement]::Escape($Text))</$Name>" }

# Get-Help wraps text itself and knows no markup.
function Format-Paragraph([string] $Markdown) {
    $plain = $Markdown -replace '\[([^\]]+)\]\([^)]+\)', '$1' -replace '`'
    foreach ($paragraph in $plain.Trim() -split '\n\n+|\n(?=- )') {
        if ($paragraph) { Format-Element maml:para ($paragraph -replace '\s*\n\s*', ' ') }
    }
}

function Format-MamlParameter([hashtable] $Parameter, [hashtable] $Set) {
    $ways = @(
        if ($Set.ValueFromPipeline -eq 'true') { 'ByValue' }
        if ($Set.ValueFromPipelineByPropertyName -eq 'true') { 'ByPropertyName' }
    )
    $pipeline = $ways ? "True ($($ways -join ', '))" : 'False'
    $type = $Parameter.Type.Split('.')[-1]
    "<command:parameter required='$($Set.IsRequired)' globbing='$($Parameter.SupportsWildcards)' pipelineInput='$pipeline' position='$($Set.Position.ToLowerInvariant())' aliases='$($Parameter.Aliases ? $Parameter.Aliases -join ', ' : 'none')'>"
    "<maml:name>$($Parameter.Name)</maml:name><maml:description>$(Format-Paragraph $Parameter.Description)</maml:description>"
    if ($Parameter.AcceptedValues) {
        "<command:parameterValueGroup>$($Parameter.AcceptedValues.ForEach({ Format-Element command:parameterValue $_ }))</command:parameterValueGroup>"
    }
    if ($type -ne 'SwitchParameter') { "<command:parameterValue required='true'>$type</command:parameterValue>" }
    "<dev:type><maml:name>$type</maml:name></dev:type><dev:defaultValue>$($Parameter.DefaultValue)</dev:defaultValue></command:parameter>"
}

function Format-MamlSyntax([hashtable] $Page, [string] $SetName, [string] $Syntax) {
    "<command:syntaxItem><maml:name>$($Page.Name)</maml:name>"
    foreach ($match in [regex]::Matches($Syntax, '(?<=[ \[]-)\w+')) {
        $parameter = $Page.Parameters[$match.Value]
        Format-MamlParameter $parameter $parameter.ParameterSets.Where({ $_.Name -in $SetName, '(All)' })[0]
    }
    '</command:syntaxItem>'
}

function Format-MamlType([string] $Element, [string] $Section) {
    "<command:${Element}s>"
    foreach ($name in (Split-Markdown $Section '###').Keys) { "<command:$Element><dev:type><maml:name>$name</maml:name></dev:type></command:$Element>" }
    "</command:${Element}s>"
}

function Format-MamlCommand([hashtable] $Page) {
    $sections = $Page.Sections
    $verb, $noun = $Page.Name.Split('-')
    "<command:command><command:details><command:name>$($Page.Name)</command:name><command:verb>$verb</command:verb><command:noun>$noun</command:noun>"
    "<maml:description>$(Format-Paragraph $sections['SYNOPSIS'])</maml:description></command:details>"
    "<maml:description>$(Format-Paragraph $sections['DESCRIPTION'])</maml:description><command:syntax>"
    foreach ($set in (Split-Markdown $sections['SYNTAX'] '###').GetEnumerator()) { Format-MamlSyntax $Page $set.Key.Split(' ')[0] $set.Value }
    '</command:syntax><command:parameters>'
    foreach ($parameter in $Page.Parameters.Values) { Format-MamlParameter $parameter $parameter.ParameterSets[0] }
    '</command:parameters>'
    Format-MamlType inputType $sections['INPUTS']
    Format-MamlType returnValue $sections['OUTPUTS']
    "<maml:alertSet><maml:alert>$(Format-Paragraph $sections['NOTES'])</maml:alert></maml:alertSet><command:examples>"
    foreach ($example in $Page.Examples) {
        "<command:example>$(Format-Element maml:title "--------- $($example.Title) ---------")"
        "<maml:introduction>$(Format-Paragraph $example.Introduction)</maml:introduction>$(Format-Element dev:code $example.Code)"
        "<dev:remarks>$(Format-Paragraph $example.Remarks)<maml:para /></dev:remarks></command:example>"
    }
    '</command:examples><command:relatedLinks>'
    foreach ($link in [regex]::Matches("$($sections['RELATED LINKS'])", '\[([^\]]+)\]')) {
        "<maml:navigationLink>$(Format-Element maml:linkText $link.Groups[1].Value)<maml:uri /></maml:navigationLink>"
    }
    '</command:relatedLinks></command:command>'
}

function ConvertTo-Maml([string[]] $Path) {
    $schema = 'http://schemas.microsoft.com/maml'
    @(
        "<helpItems schema='maml' xmlns='http://msh' xmlns:maml='$schema/2004/10' xmlns:command='$schema/dev/command/2004/10' xmlns:dev='$schema/dev/2004/10'>"
        foreach ($file in $Path) { Format-MamlCommand (Read-HelpPage $file) }
        '</helpItems>'
    ) -join "`n"
}
