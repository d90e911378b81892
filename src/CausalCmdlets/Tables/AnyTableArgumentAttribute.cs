using System.Management.Automation;
using System.Runtime.CompilerServices;
using CausalDiscovery.Data;

namespace CausalDiscovery.Cmdlets;

/// <summary>
/// Lets a parameter whose type is a coded table take a path or rows too. Those cannot be read while parameters are bound,
/// since the options may not have come yet. So an empty table stands in for them until the cmdlet runs.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class AnyTableArgumentAttribute : ArgumentTransformationAttribute
{
    private static readonly ConditionalWeakTable<CategoricalData, object> StoodFor = [];

    /// <summary>What the parameter was really given.</summary>
    public static object Given(CategoricalData bound) => StoodFor.TryGetValue(bound, out object? input) ? input : bound;

    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        object? bare = Argument.Unwrap(inputData);
        if (bare is null or CategoricalData)
        {
            return bare;
        }

        if (bare is CausalGraph || Argument.LostInTransit(inputData) is not null)
        {
            return new DataArgumentAttribute().Transform(engineIntrinsics, inputData);
        }

        var standIn = new CategoricalData([]);
        StoodFor.Add(standIn, inputData!);
        return standIn;
    }
}
