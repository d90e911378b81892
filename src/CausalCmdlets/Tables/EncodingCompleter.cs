using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Language;

namespace CausalDiscovery.Cmdlets;

/// <summary>Offers the encodings that a table without a byte-order mark is likely to have.</summary>
internal sealed class EncodingCompleter : IArgumentCompleter
{
    private static readonly string[] Common = ["utf8", "unicode", "ansi", "oem", "latin1", "windows-1250", "windows-1251", "windows-1252", "windows-1254", "shift_jis", "gb18030", "big5", "euc-kr"];

    public IEnumerable<CompletionResult> CompleteArgument(string commandName, string parameterName, string wordToComplete, CommandAst commandAst, IDictionary fakeBoundParameters) =>
        Common.Where(name => name.StartsWith(wordToComplete, StringComparison.OrdinalIgnoreCase)).Select(name => new CompletionResult(name));
}
