using System.Management.Automation;
using System.Runtime.CompilerServices;
using CausalDiscovery.Data;

namespace CausalDiscovery.Cmdlets;

/// <summary>Lets a parameter whose type is a graph take a path, edges or pairs too. An empty graph stands in for them until the cmdlet runs.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class MapArgumentAttribute : ArgumentTransformationAttribute
{
    private static readonly ConditionalWeakTable<CausalGraph, object> StoodFor = [];

    /// <summary>What the parameter was really given.</summary>
    public static object Given(CausalGraph bound) => StoodFor.TryGetValue(bound, out object? input) ? input : bound;

    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        object? bare = Argument.Unwrap(inputData);
        if (bare is null || (Argument.IsResult(bare) && bare is not CategoricalData) || Portable.Revive(inputData, typeof(CausalGraph)) is not null)
        {
            return new GraphArgumentAttribute().Transform(engineIntrinsics, inputData);
        }

        CausalGraph standIn = CausalGraph.Parse([]);
        StoodFor.Add(standIn, inputData!);
        return standIn;
    }
}
