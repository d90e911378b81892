using System.Collections;
using System.IO.Enumeration;
using System.Management.Automation;
using System.Reflection;
using System.Runtime.InteropServices;
using CausalDiscovery.Data;
using CausalDiscovery.Formats;

namespace CausalDiscovery.Cmdlets;

/// <summary>Tells which properties of an object repeat another, or serve PowerShell or .NET and describe nothing. It reads no computed value.</summary>
internal sealed class Plumbing(ImportOptions options)
{
    public const string Alias = "alias";
    public const string Internal = "plumbing";

    // What providers, jobs and remoting add to whatever they give. PSComputerName is a real variable.
    private static readonly HashSet<string> AddedByPowerShell = new(StringComparer.OrdinalIgnoreCase)
    {
        "__NounName", "PSPath", "PSParentPath", "PSChildName", "PSDrive", "PSProvider", "PSShowComputerName", "PSSourceJobInstanceId", "RunspaceId",
    };

    private readonly string[] _named = [.. NamedColumns.In(options).Where(pattern => pattern != "*")];
    private readonly Dictionary<(Type, PSMemberTypes, string), string?> _verdicts = [];

    /// <summary>Whether values of the type hold named values, and so give a column for each. A PowerShell class is in a dynamic assembly.</summary>
    public static bool IsRecord(Type type) =>
        type == typeof(PSCustomObject) || type.IsAssignableTo(typeof(IDictionary)) || (type.Assembly.IsDynamic && type.IsClass && !HasOwnText(type));

    /// <summary>The type of a .NET property, or null for one that PowerShell or an adapter adds.</summary>
    public static PropertyInfo? Declaration(PSObject owner, PSPropertyInfo property) => property.MemberType == PSMemberTypes.Property
        ? Array.Find(owner.BaseObject.GetType().GetProperties(), declared => declared.Name == property.Name)
        : null;

    /// <summary>Why the property is left out, or null if it is kept. One that an option names is kept.</summary>
    public string? ReasonToLeaveOut(PSObject owner, PSPropertyInfo property, string column)
    {
        if (property is PSNoteProperty note)
        {
            // Select-Object * copies every property into a note, which has a value but no declared type.
            bool isPlumbing = AddedByPowerShell.Contains(note.Name) || IsHandle(note.Name, Argument.Unwrap(note.Value)?.GetType());
            return isPlumbing && !IsNamed(column) ? Internal : null;
        }

        (Type, PSMemberTypes, string) key = (owner.BaseObject.GetType(), property.MemberType, column);
        if (!_verdicts.TryGetValue(key, out string? reason))
        {
            reason = IsNamed(column) ? null : Judge(owner, property);
            _verdicts[key] = reason;
        }

        return reason;
    }

    private static string? Judge(PSObject owner, PSPropertyInfo property)
    {
        if (property is PSAliasProperty)
        {
            return Alias;
        }

        if (Declaration(owner, property) is not { } declared)
        {
            return AddedByPowerShell.Contains(property.Name) ? Internal : null;
        }

        // An obsolete property has a successor, as WorkingSet has in WorkingSet64.
        if (declared.IsDefined(typeof(ObsoleteAttribute)))
        {
            return Alias;
        }

        return IsHandle(property.Name, declared.PropertyType) || IsOpaque(declared.PropertyType) ? Internal : null;
    }

    // Other numbers of a pointer's size, such as MaxWorkingSet, are quantities.
    private static bool IsHandle(string name, Type? type) =>
        type is not null && (type.IsAssignableTo(typeof(SafeHandle)) || (type == typeof(nint) && name.EndsWith("Handle", StringComparison.Ordinal)));

    // The text of such a value is the name of its type.
    private static bool IsOpaque(Type type)
    {
        bool mayHoldAnything = type == typeof(object) || type == typeof(PSObject);
        bool holdsItems = type.IsAssignableTo(typeof(IList)) || (type.IsInterface && type.IsAssignableTo(typeof(IEnumerable)));
        return !mayHoldAnything && !holdsItems && !type.IsValueType && !IsRecord(type) && !HasOwnText(type);
    }

    private static bool HasOwnText(Type type) => type.GetMethod(nameof(ToString), Type.EmptyTypes) is { } method && method.DeclaringType != typeof(object);

    private bool IsNamed(string column) => Array.Exists(_named, pattern => FileSystemName.MatchesSimpleExpression(pattern, column));
}
