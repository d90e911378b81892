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
    public static bool IsResult(object? value) => value is CausalGraph or CategoricalData or EventSequence or CausalKnowledge or BayesianNetwork;

    /// <summary>What to say of a result that came through a job or Export-Clixml and is no longer one. Null for anything else.</summary>
    public static string? LostInTransit(object? value) => (value as PSObject)?.TypeNames.FirstOrDefault() switch
    {
        "Deserialized.CausalDiscovery.Data.CategoricalData" =>
            "This table came through a job, a session or Export-Clixml, which drops its rows. Import the file where it is used, or send the rows from ConvertFrom-CategoricalData.",
        "Deserialized.CausalDiscovery.Data.TimeSeries" =>
            "This series came through a job, a session or Export-Clixml, which drops its rows. Read it with ConvertTo-TimeSeries where it is used.",
        "Deserialized.CausalDiscovery.Data.EventSequence" =>
            "This log came through a job, a session or Export-Clixml, which drops its events. Read it with ConvertTo-EventSequence where it is used.",
        "Deserialized.CausalDiscovery.Evaluation.BayesianNetwork" =>
            "This network came through a job, a session or Export-Clixml, which it does not survive. Run Import-BayesianNetwork where it is used.",
        _ => null,
    };

    public static string Describe(object value) => value switch
    {
        CausalGraph => "a graph",
        CategoricalData => "a table",
        EventSequence => "a sequence of events",
        CausalKnowledge => "knowledge",
        BayesianNetwork => "a Bayesian network",
        string or FileInfo => "text or a path",
        _ => $"an object of type {value.GetType().Name}",
    };

    public static ArgumentTransformationMetadataException Wrong(string given, string wanted, string advice) => new($"This is {given}, not {wanted}. {advice}");
}
