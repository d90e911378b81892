using System.Collections;
using System.Management.Automation;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Cmdlets;

/// <summary>Reads pairs of variables in the forms that users write them.</summary>
internal sealed partial class PairList(string parameter, bool directed)
{
    private static readonly (string From, string To)[] FieldNames = [("From", "To"), ("Cause", "Effect")];

    private readonly List<VariablePair> _pairs = [];

    /// <param name="directed">Whether each pair must say which of the two is the cause.</param>
    public static List<VariablePair> Read(object[]? items, string parameter, bool directed)
    {
        var list = new PairList(parameter, directed);
        list.AddList(items ?? []);
        return list._pairs;
    }

    // Symbols that could be part of a name need a space on each side.
    [GeneratedRegex(@"\s+([<o]-{1,2}[>o]?|-{1,2}[>o]|-{2,3})\s+")]
    private static partial Regex SpacedSymbol();

    [GeneratedRegex(@"\s*(<?-{1,2}>|<-{1,2})\s*")]
    private static partial Regex BareSymbol();

    private static string[] Split(string text) =>
        !text.Contains('-', StringComparison.Ordinal) ? [text] : SpacedSymbol().Split(text.Trim()) is { Length: > 1 } parts ? parts : BareSymbol().Split(text.Trim());

    private static string? LoneName(object? item) => NameList.NameOf(item) is { } name && Split(name).Length == 1 ? name : null;

    // PowerShell flattens a list of one pair to its two names. A longer run of names could be pairs or a group, and is not guessed at.
    private void AddList(object?[] items)
    {
        if (items.Length == 2 && LoneName(items[0]) is { } from && LoneName(items[1]) is { } to)
        {
            _pairs.Add(new(from, to));
        }
        else
        {
            Array.ForEach(items, Add);
        }
    }

    private void Add(object? item)
    {
        switch (Argument.Unwrap(item))
        {
            case VariablePair pair:
                _pairs.Add(pair);
                break;
            case CausalEdge edge:
                AddEdge(edge.From, edge.Type, edge.To);
                break;
            case var text when NameList.NameOf(text) is { } name:
                AddText(name);
                break;
            case IDictionary table:
                AddTable(table);
                break;
            case IEnumerable items:
                AddList([.. items.Cast<object?>()]);
                break;
            case ITuple { Length: 2 } tuple:
                AddAll(tuple[0], tuple[1]);
                break;
            case null:
                throw Fault("$null is no pair.");
            default:
                PSMemberInfoCollection<PSPropertyInfo> properties = PSObject.AsPSObject(item).Properties;
                if (!TryAddFields(field => properties[field]?.Value))
                {
                    throw Fault("an object needs the properties From and To, or Cause and Effect.");
                }

                break;
        }
    }

    private void AddText(string text)
    {
        string[] parts = Split(text);
        if (parts.Length == 1 || Array.Exists(parts, string.IsNullOrWhiteSpace))
        {
            throw Fault($"'{text}' is no pair. In a loop, put a comma before each pair, as in ,($a, $b), or PowerShell joins them into one list.");
        }

        for (int i = 1; i < parts.Length; i += 2)
        {
            AddEdge(parts[i - 1], parts[i], parts[i + 1]);
        }
    }

    private void AddEdge(string left, string symbol, string right)
    {
        if (directed && symbol.StartsWith('<') == symbol.EndsWith('>'))
        {
            throw Fault($"'{left} {symbol} {right}' does not say which is the cause.");
        }

        _pairs.Add(directed && symbol.StartsWith('<') ? new(right, left) : new(left, right));
    }

    // A hashtable's order differs from process to process, and messages should not.
    private void AddTable(IDictionary table)
    {
        if (table.Count != 2 || !TryAddFields(field => table.Contains(field) ? table[field] : null))
        {
            foreach (object key in table.Keys.Cast<object>().OrderBy(NameList.NameOf, StringComparer.Ordinal))
            {
                AddAll(key, table[key]);
            }
        }
    }

    private bool TryAddFields(Func<string, object?> valueOf)
    {
        foreach ((string from, string to) in FieldNames)
        {
            if (valueOf(from) is { } causes && valueOf(to) is { } effects)
            {
                AddAll(causes, effects);
                return true;
            }
        }

        return false;
    }

    private void AddAll(object? causes, object? effects) =>
        _pairs.AddRange(NameList.Read(causes, parameter).SelectMany(cause => NameList.Read(effects, parameter).Select(effect => new VariablePair(cause, effect))));

    private CausalDiscoveryException Fault(string what)
    {
        string symbol = directed ? "-->" : "---";
        return new(
            "InvalidPair",
            FaultKind.InvalidArgument,
            $"In -{parameter}, {what} Write pairs as 'A {symbol} B', 'C {symbol} D', or as ('A', 'B'), ('C', 'D'), or as @{{ A = 'B', 'C' }}.");
    }
}
