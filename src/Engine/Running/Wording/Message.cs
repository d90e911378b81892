using System.Globalization;
using System.Runtime.CompilerServices;

namespace CausalDiscovery;

/// <summary>
/// The text of a fault or a warning, written as an interpolated string. Its <see cref="Term"/>s stay open, so that a host can name
/// the way out in its own words. Numbers are written alike in every culture, and users' text is never searched for terms.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Message
{
    // Each is a string or a term.
    private readonly List<object> _parts;

    public Message(int literalLength, int formattedCount)
    {
        _ = literalLength;
        _parts = new((2 * formattedCount) + 1);
    }

    public static implicit operator Message(string text) => $"{text}";

    /// <summary>Gives an interpolated string this type where nothing else does, as in a branch of a condition.</summary>
    public static Message Of(Message message) => message;

    public void AppendLiteral(string text) => _parts.Add(text);

    public void AppendFormatted<T>(T value, string? format = null)
    {
        switch (value)
        {
            case Term term:
                _parts.Add(term);
                break;
            case Message message:
                _parts.AddRange(message._parts);
                break;
            case IFormattable formattable:
                _parts.Add(formattable.ToString(format, CultureInfo.InvariantCulture));
                break;
            default:
                _parts.Add(value?.ToString() ?? "");
                break;
        }
    }

    public string In(Vocabulary vocabulary) => string.Concat(_parts.Select(part => part is Term term ? vocabulary.Say(term) : part));

    /// <summary>The text in the engine's own words.</summary>
    public override string ToString() => In(Vocabulary.Engine);
}
