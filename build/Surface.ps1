# Lists all that scripts and programs can depend on, a fact a line. tests/PublicSurface.txt is its record.
. $PSScriptRoot/Help/Metadata.ps1

function Format-TypeName([type] $Type) {
    if ($Type.IsArray) { return "$(Format-TypeName $Type.GetElementType())[]" }
    if ([Nullable]::GetUnderlyingType($Type)) { return "$(Format-TypeName $Type.GenericTypeArguments[0])?" }
    $Type.IsGenericType ? "$($Type.Name.Split('`')[0])<$($Type.GenericTypeArguments.ForEach({ Format-TypeName $_ }) -join ', ')>" : $Type.Name
}

function Get-CmdletSurface([Management.Automation.CmdletInfo] $Command) {
    "$Command gives $($Command.OutputType.Name -join ', ')"
    foreach ($parameter in Get-OwnParameter $Command) {
        $facts = @(
            foreach ($set in $parameter.ParameterSets.GetEnumerator()) {
                if ($set.Key -ne '__AllParameterSets') { "set $($set.Key)" }
                if ($set.Value.Position -ge 0) { "position $($set.Value.Position)" }
                if ($set.Value.IsMandatory) { 'mandatory' }
                if ($set.Value.ValueFromPipeline) { 'piped' }
                if ($set.Value.ValueFromPipelineByPropertyName) { 'piped by name' }
            }
            $parameter.Aliases.ForEach({ "alias $_" })
            Get-DefaultValue $Command $parameter.Name | ForEach-Object { "default $_" }
            $parameter.Attributes.Where({ $_ -is [ValidateSet] }).ForEach({ "one of $($_.ValidValues)" })
            $parameter.Attributes.Where({ $_ -is [ValidateRange] }).ForEach({ "from $($_.MinRange) to $($_.MaxRange)" })
        )
        "$Command -$($parameter.Name) <$(Format-TypeName $parameter.ParameterType)> $($facts -join ', ')".TrimEnd()

        # A call that chooses no set gets the default one, whatever its name. So a cmdlet may gain sets, and keep these lines.
        if ("$($parameter.ParameterSets.Keys)" -eq $Command.DefaultParameterSet) {
            "$Command -$($parameter.Name) <$(Format-TypeName $parameter.ParameterType)> $(($facts | Select-Object -Skip 1) -join ', ')".TrimEnd()
        }
    }
}

function Format-Signature([Reflection.MethodBase] $Method) {
    $parameters = foreach ($parameter in $Method.GetParameters()) {
        "$(Format-TypeName $parameter.ParameterType) $($parameter.Name)$($parameter.HasDefaultValue ? " = $($parameter.DefaultValue ?? 'default')" : '')"
    }
    "($($parameters -join ', '))"
}

function Format-Member([Reflection.MemberInfo] $Member) {
    switch ($Member.MemberType) {
        Constructor { "new$(Format-Signature $Member)" }
        Field { if (-not $Member.IsSpecialName) { $Member.IsLiteral ? "$($Member.Name) = $($Member.GetRawConstantValue())" : "$($Member.Name): $(Format-TypeName $Member.FieldType)" } }
        Method { if (-not $Member.IsSpecialName) { "$($Member.Name)$(Format-Signature $Member): $(Format-TypeName $Member.ReturnType)$($Member.IsStatic ? ', static' : '')" } }
        Property { "$($Member.Name): $(Format-TypeName $Member.PropertyType)$($Member.GetMethod.IsStatic ? ', static' : '')$($Member.GetSetMethod() ? ', settable' : '')" }
    }
}

function Get-TypeSurface([type] $Type) {
    # Every object has these, and every record its copy method.
    $implied = 'Equals', 'GetHashCode', 'ToString', '<Clone>$'
    $lines = [string[]]@(
        $Type.GetMembers('Public, Instance, Static, DeclaredOnly').Where({ $_.Name -notin $implied }).ForEach({ Format-Member $_ })
        Get-TypeData $Type.FullName | ForEach-Object { $_.Members.Keys } | ForEach-Object { "${_}: added in PowerShell" }
    )
    [Array]::Sort($lines, [StringComparer]::Ordinal)
    "$Type is a $($Type.BaseType.Name)"
    $lines.ForEach({ "$Type.$_" })
}

function Get-PublicSurface {
    Get-Command -Module CausalDiscovery -CommandType Cmdlet | Sort-Object Name | ForEach-Object { Get-CmdletSurface $_ }
    [CausalDiscovery.CausalGraph].Assembly.GetExportedTypes() | Sort-Object FullName | ForEach-Object { Get-TypeSurface $_ }
}
