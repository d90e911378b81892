using System.Globalization;
using System.Text.RegularExpressions;

namespace CausalDiscovery.Suites;

/// <summary>A name such as alarm-h10-n1000-s1: a network or family, then numbers that each follow a letter.</summary>
internal sealed class CaseName
{
    private readonly string[] _parts;

    public CaseName(string name, string pattern, string example)
    {
        if (!Regex.IsMatch(name, $@"^{pattern}\z", RegexOptions.ECMAScript))
        {
            throw new ArgumentException($"'{name}' is no case of this suite. Give a name such as {example}.", nameof(name));
        }

        _parts = name.Split('-');
    }

    public string Family => _parts[0];

    public int Rows => Number('n');

    public int Number(char letter, int usual = 0) =>
        _parts.Skip(1).FirstOrDefault(part => part[0] == letter) is { } found ? int.Parse(found[1..], CultureInfo.InvariantCulture) : usual;

    /// <summary>The variables that the name's percentage hides: the first ones.</summary>
    public string[] HiddenAmong(string[] variables) => variables[..(int)Math.Round(variables.Length * Number('h') / 100.0)];
}
