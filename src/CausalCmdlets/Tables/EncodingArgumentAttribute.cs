using System.Globalization;
using System.Management.Automation;
using System.Text;

namespace CausalDiscovery.Cmdlets;

/// <summary>Takes an encoding, PowerShell's name for one, its registered name, or its code page.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class EncodingArgumentAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        if (Argument.Unwrap(inputData) is null or Encoding)
        {
            return Argument.Unwrap(inputData);
        }

        string name = $"{inputData}";
        try
        {
            return name.ToUpperInvariant() switch
            {
                "UTF8" or "UTF8BOM" or "UTF8NOBOM" or "DEFAULT" => Encoding.UTF8,
                "UTF16" => Encoding.Unicode,
                "BIGENDIANUNICODE" => Encoding.BigEndianUnicode,
                "UTF32" => Encoding.UTF32,
                "BIGENDIANUTF32" => Encoding.GetEncoding("utf-32BE"),
                "ANSI" => Encoding.GetEncoding(CultureInfo.CurrentCulture.TextInfo.ANSICodePage),
                "OEM" => Encoding.GetEncoding(CultureInfo.CurrentCulture.TextInfo.OEMCodePage),
                _ => int.TryParse(name, CultureInfo.InvariantCulture, out int codePage) ? Encoding.GetEncoding(codePage) : Encoding.GetEncoding(name),
            };
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw Argument.Wrong($"'{name}'", "an encoding", "Give a name such as utf8, unicode, windows-1250 or shift_jis, or the number of a code page.");
        }
    }
}
