using System.Management.Automation;
using CausalDiscovery.Data;
using CausalDiscovery.Evaluation;
using CausalDiscovery.Learning;

namespace CausalDiscovery.Cmdlets;

/// <summary>Helps the attributes that check what a parameter is given.</summary>
internal static class Argument
{
    public static object? Unwrap(object? value) => value is PSObject wrapper ? wrapper.BaseObject : value;

    /// <summary>One of the objects that the cmdlets hand to one another.</summary>
    public static bool IsResult(object? value) => value is CausalGraph or CategoricalData or CausalKnowledge or BayesianNetwork;

    public static string Describe(object value) => value switch
    {
        CausalGraph => "a graph",
        CategoricalData => "a table",
        CausalKnowledge => "knowledge",
        BayesianNetwork => "a Bayesian network",
        string or FileInfo => "text or a path",
        _ => $"an object of type {value.GetType().Name}",
    };

    public static ArgumentTransformationMetadataException Wrong(string given, string wanted, string advice) => new($"This is {given}, not {wanted}. {advice}");
}
