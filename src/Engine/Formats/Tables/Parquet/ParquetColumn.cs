using Parquet.Schema;

namespace CausalDiscovery.Formats;

/// <summary>A leaf of a Parquet schema. A struct gives the columns outer.inner, a list is one value, and a map gives a column for each key.</summary>
/// <param name="Name">Empty for the index that pandas adds, which is a column of row names.</param>
/// <param name="Values">Where the values are stored.</param>
/// <param name="Keys">For a map, where its keys are stored.</param>
internal sealed record ParquetColumn(string Name, DataField Values, DataField? Keys = null)
{
    public static IEnumerable<ParquetColumn> Of(ParquetSchema schema) =>
        schema.Fields.SelectMany(field => Of(field, field.Name.StartsWith("__index_level_", StringComparison.Ordinal) ? "" : field.Name));

    private static IEnumerable<ParquetColumn> Of(Field field, string name) => field switch
    {
        DataField leaf => [new(name, leaf)],
        ListField list => Of(list.Item, name),
        StructField group => group.Fields.SelectMany(member => Of(member, $"{name}.{member.Name}")),
        MapField { Key: DataField keys, Value: DataField { MaxRepetitionLevel: 1 } values } => [new(name, values, keys)],
        MapField map => Of(map.Key, $"{name}.key").Concat(Of(map.Value, $"{name}.value")),
        _ => throw new NotSupportedException($"The field '{name}' is of an unknown kind."),
    };
}
