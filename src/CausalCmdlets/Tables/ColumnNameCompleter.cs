using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Language;
using CausalDiscovery.Data;
using CausalDiscovery.Formats;

namespace CausalDiscovery.Cmdlets;

/// <summary>Completes the columns of the file that a command names, else those of the data that it is given.</summary>
internal sealed class ColumnNameCompleter : IArgumentCompleter
{
    private static readonly string[] PathParameters = ["Path", "LiteralPath", "InputObject"];

    public IEnumerable<CompletionResult> CompleteArgument(string commandName, string parameterName, string wordToComplete, CommandAst commandAst, IDictionary fakeBoundParameters)
    {
        string[] names = PathParameters.Select(parameter => Argument.Unwrap(fakeBoundParameters[parameter])).FirstOrDefault(value => value is string or FileInfo) is { } path ? NamesIn($"{path}") : [];
        return names.Length > 0
            ? VariableNameCompleter.Offer(names, wordToComplete)
            : new VariableNameCompleter().CompleteArgument(commandName, parameterName, wordToComplete, commandAst, fakeBoundParameters);
    }

    private static string[] NamesIn(string path)
    {
        try
        {
            string full = $"{ScriptBlock.Create("$ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($args[0])").InvokeReturnAsIs(path)}";

            // A pipe or device has no length, and looking at it would use up its text.
            return new FileInfo(full).Length > 0 ? TableReader.PeekNames(full, new ImportOptions()) : [];
        }
        catch (Exception error) when (error is CausalDiscoveryException or IOException or UnauthorizedAccessException or RuntimeException)
        {
            return [];
        }
    }
}
