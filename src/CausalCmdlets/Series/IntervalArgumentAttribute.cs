using System.Globalization;
using System.Management.Automation;
using System.Text.RegularExpressions;

namespace CausalDiscovery.Cmdlets;

/// <summary>Reads a time span, or a number with a unit such as 5m. A bare number is refused: PowerShell would take 5 for ticks, and '5' for days.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed partial class IntervalArgumentAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        string text = Convert.ToString(Argument.Unwrap(inputData), CultureInfo.InvariantCulture)?.Trim() ?? "";
        if (WithUnit().Match(text) is { Success: true } match && UnitOf(match.Groups["unit"].Value) is { } unit)
        {
            return unit * double.Parse(match.Groups["amount"].Value, CultureInfo.InvariantCulture);
        }

        return text.Contains(':', StringComparison.Ordinal) && TimeSpan.TryParse(text, CultureInfo.InvariantCulture, out TimeSpan span)
            ? span
            : throw Argument.Wrong($"'{text}'", "a length of time", "Give one with its unit, such as '30s', '5m', '1h' or '1d', or a time span, such as 00:05:00.");
    }

    private static TimeSpan? UnitOf(string unit) => unit.ToUpperInvariant() switch
    {
        "MS" => TimeSpan.FromMilliseconds(1),
        "S" or "SEC" or "SECOND" or "SECONDS" => TimeSpan.FromSeconds(1),
        "M" or "MIN" or "MINUTE" or "MINUTES" => TimeSpan.FromMinutes(1),
        "H" or "HOUR" or "HOURS" => TimeSpan.FromHours(1),
        "D" or "DAY" or "DAYS" => TimeSpan.FromDays(1),
        "W" or "WEEK" or "WEEKS" => TimeSpan.FromDays(7),
        _ => null,
    };

    [GeneratedRegex(@"^(?<amount>[0-9]{1,5}(\.[0-9]+)?) ?(?<unit>[A-Za-z]+)$")]
    private static partial Regex WithUnit();
}
