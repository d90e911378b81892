using System.Globalization;
using System.Management.Automation;

namespace CausalDiscovery.Cmdlets;

/// <summary>Reads a bare number as seconds. PowerShell itself would take 30 for ticks, and '30' for days.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class TimeLimitArgumentAttribute : ArgumentTransformationAttribute
{
    private const double MostSeconds = 1e9;

    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        string? text = Convert.ToString(Argument.Unwrap(inputData), CultureInfo.InvariantCulture);
        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double seconds) && seconds is >= 0 and < MostSeconds)
        {
            return TimeSpan.FromSeconds(seconds);
        }

        return text?.Contains(':', StringComparison.Ordinal) == true && TimeSpan.TryParse(text, CultureInfo.InvariantCulture, out TimeSpan limit) && limit >= TimeSpan.Zero
            ? limit
            : throw Argument.Wrong($"'{text}'", "a time limit", "Give seconds, such as 30, or a time span, such as 00:05:00.");
    }
}
