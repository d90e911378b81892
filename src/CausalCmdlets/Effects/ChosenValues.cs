using System.Collections;
using System.Management.Automation;
using CausalDiscovery.Queries;

namespace CausalDiscovery.Cmdlets;

/// <summary>Reads what causes are set to: a list of levels or numbers, or a hashtable of such lists by the cause's name.</summary>
internal static class ChosenValues
{
    public static EffectQuestion Into(EffectQuestion question, object[] given)
    {
        object?[] items = Array.ConvertAll(given, Argument.Unwrap);
        Dictionary<string, IReadOnlyList<string>> byCause = [];
        foreach (IDictionary table in items.OfType<IDictionary>())
        {
            foreach (DictionaryEntry entry in table)
            {
                IEnumerable values = LanguagePrimitives.GetEnumerable(entry.Value) ?? new[] { entry.Value };
                byCause[Text(entry.Key)] = [.. values.Cast<object?>().Select(Text)];
            }
        }

        return question with { Values = [.. items.Where(item => item is not IDictionary).Select(Text)], ValuesByCause = byCause };
    }

    // PowerShell's own conversion writes numbers alike in every culture.
    private static string Text(object? value) => LanguagePrimitives.ConvertTo<string>(value);
}
