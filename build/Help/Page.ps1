# Reads a cmdlet's page, which is in the Markdown schema of Microsoft.PowerShell.PlatyPS 1.x.

# The text under each heading of one level, by heading. A line in a code block is never a heading.
function Split-Markdown([string] $Text, [string] $Marker) {
    $sections = [ordered]@{}
    $headings = [regex]::Matches($Text, "(?ms)^``````.*?^``````$|^$Marker (?<name>[^\n]+)").Where({ $_.Groups['name'].Success })
    for ($i = 0; $i -lt $headings.Count; $i++) {
        $start = $headings[$i].Index + $headings[$i].Length
        $end = $i + 1 -lt $headings.Count ? $headings[$i + 1].Index : $Text.Length
        $sections[$headings[$i].Groups['name'].Value] = $Text.Substring($start, $end - $start).Trim()
    }
    $sections
}

# The YAML of a parameter, in the one layout that Format-HelpPage writes.
function ConvertFrom-ParameterYaml([string] $Yaml) {
    $facts = @{ Aliases = @(); AcceptedValues = @(); ParameterSets = @() }
    switch -Regex ($Yaml.Split("`n")) {
        '^(\w+):$' { $list = $Matches[1] }
        "^(\w+): (?!\[)'?(.*?)'?$" { $facts[$Matches[1]] = $Matches[2] }
        '^- Name: (.+)' { $facts.ParameterSets += @{ Name = $Matches[1] }; continue }
        '^  (\w+): (.+)' { $facts.ParameterSets[-1][$Matches[1]] = $Matches[2] }
        "^- '?(.+?)'?$" { $facts[$list] += $Matches[1] }
    }
    $facts
}

function Read-HelpPage([string] $Path) {
    $sections = Split-Markdown ([IO.File]::Exists($Path) ? [IO.File]::ReadAllText($Path).ReplaceLineEndings("`n") : '') '##'
    $parameters = [ordered]@{}
    foreach ($entry in (Split-Markdown $sections['PARAMETERS'] '###').GetEnumerator()) {
        if ($entry.Key -eq 'CommonParameters') { continue }
        $description, $yaml = $entry.Value -split '```yaml\n'
        $name = $entry.Key.TrimStart('-')
        $parameters[$name] = (ConvertFrom-ParameterYaml $yaml) + @{ Name = $name; Description = $description.Trim() }
    }

    $examples = foreach ($entry in (Split-Markdown $sections['EXAMPLES'] '###').GetEnumerator()) {
        $introduction, $code, $remarks = $entry.Value -split '(?s)```powershell\n(.*?)\n```', 2
        @{ Title = $entry.Key; Introduction = $introduction; Code = $code; Remarks = $remarks }
    }

    @{ Name = [IO.Path]::GetFileNameWithoutExtension($Path); Sections = $sections; Parameters = $parameters; Examples = @($examples) }
}
