using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Language;
using CausalDiscovery.Data;

namespace CausalDiscovery.Cmdlets;

/// <summary>Offers the aggregates to a parameter that takes a table of them too, and so has no type to complete by.</summary>
internal sealed class AggregateCompleter : IArgumentCompleter
{
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName, string parameterName, string wordToComplete, CommandAst commandAst, IDictionary fakeBoundParameters) =>
        Enum.GetNames<Aggregate>().Where(name => name.StartsWith(wordToComplete, StringComparison.OrdinalIgnoreCase)).Select(name => new CompletionResult(name));
}
