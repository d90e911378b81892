using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Language;
using CausalDiscovery.Data;
using CausalDiscovery.Evaluation;

namespace CausalDiscovery.Cmdlets;

/// <summary>
/// Completes the variables of the graph, table or network that a command is given, in a parameter, or by a PowerShell variable or a file earlier in its pipeline.
/// It runs none of the user's commands. Use it as [ArgumentCompleter(typeof(VariableNameCompleter))].
/// </summary>
internal sealed class VariableNameCompleter : IArgumentCompleter
{
    public IEnumerable<CompletionResult> CompleteArgument(string commandName, string parameterName, string wordToComplete, CommandAst commandAst, IDictionary fakeBoundParameters)
    {
        IEnumerable<Ast> sources = commandAst.Parent is PipelineAst pipeline ? pipeline.PipelineElements.TakeWhile(element => element != commandAst).Append(commandAst).Reverse() : [commandAst];
        IEnumerable<object?> values = sources.SelectMany(source => source.FindAll(ast => ast is VariableExpressionAst, searchNestedScriptBlocks: false)).Cast<VariableExpressionAst>().Select(ValueOf);
        if (fakeBoundParameters.Values.Cast<object?>().Concat(values).Select(NamesIn).FirstOrDefault(names => names is not null) is { } known)
        {
            return Offer(known, wordToComplete);
        }

        // The completer of columns hands a path that it cannot read back to this one.
        return !fakeBoundParameters.Contains("Path") && TablePath(sources.Last()) is { } path
            ? new ColumnNameCompleter().CompleteArgument(commandName, parameterName, wordToComplete, commandAst, new Hashtable { ["Path"] = path })
            : [];
    }

    /// <summary>The names that start with what was typed, quoted where they must be.</summary>
    public static IEnumerable<CompletionResult> Offer(IEnumerable<string> names, string wordToComplete) => names
        .Where(name => name.StartsWith(wordToComplete.Trim('\'', '"'), StringComparison.OrdinalIgnoreCase))
        .Select(name => new CompletionResult(Quote(name), name, CompletionResultType.ParameterValue, name));

    private static IReadOnlyList<string>? NamesIn(object? value) => Argument.Unwrap(value) switch
    {
        CausalGraph graph => graph.Variables,
        CategoricalData data => data.Variables,
        BayesianNetwork network => network.Graph.Variables,
        _ => null,
    };

    private static string? TablePath(Ast first) =>
        first is CommandAst command && command.GetCommandName()?.ToUpperInvariant() is "INVOKE-CAUSALDISCOVERY" or "IMPORT-CATEGORICALDATA"
            ? command.CommandElements.Skip(1).Select(element => element switch
            {
                StringConstantExpressionAst text => text.Value,
                VariableExpressionAst variable => Argument.Unwrap(ValueOf(variable)) as string,
                _ => null,
            }).FirstOrDefault(text => text is not null)
            : null;

    private static object? ValueOf(VariableExpressionAst variable) =>
        ScriptBlock.Create("$ExecutionContext.SessionState.PSVariable.GetValue($args[0])").InvokeReturnAsIs(variable.VariablePath.UserPath);

    public static string Quote(string name) =>
        char.IsLetter(name[0]) && name.All(character => char.IsLetterOrDigit(character) || character == '_')
            ? name
            : $"'{CodeGeneration.EscapeSingleQuotedStringContent(name)}'";
}
