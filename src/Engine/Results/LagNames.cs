using System.Globalization;

namespace CausalDiscovery;

/// <summary>Names the earlier copies of variables as Tetrad does: Load:2 is Load two steps before. More colons keep them apart from real names.</summary>
internal sealed class LagNames
{
    private readonly HashSet<string> _variables;
    private readonly string _separator = ":";

    public LagNames(IEnumerable<string> variables)
    {
        _variables = [.. variables];
        while (_variables.Any(name => Split(name, _separator) is { Lag: > 0 } copy && _variables.Contains(copy.Variable)))
        {
            _separator += ":";
        }
    }

    /// <summary>The name before the separator and the number after it. A name without them has the lag 0.</summary>
    public static (string Variable, int Lag) Split(string name, string separator = ":")
    {
        int at = name.LastIndexOf(separator, StringComparison.Ordinal);
        return at > 0 && int.TryParse(name.AsSpan(at + separator.Length), NumberStyles.None, CultureInfo.InvariantCulture, out int lag) && lag > 0
            ? (name[..at], lag)
            : (name, 0);
    }

    public string Of(string variable, int lag) => lag == 0 ? variable : FormattableString.Invariant($"{variable}{_separator}{lag}");

    /// <summary>The variable and lag of a name that <see cref="Of"/> gave.</summary>
    public (string Variable, int Lag) Read(string name) => _variables.Contains(name) ? (name, 0) : Split(name, _separator);
}
