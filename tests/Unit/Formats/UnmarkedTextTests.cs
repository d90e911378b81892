using CausalDiscovery.Formats;

namespace CausalDiscovery.Tests;

public class UnmarkedTextTests
{
    [Fact]
    public void A_stray_byte_in_an_edge_list_garbles_no_name_and_is_pointed_out()
    {
        byte[] bytes = [.. "From,Type,To\nGröße,-->,Preis\nCaf"u8, 0xE9, .. ",-->,Größe\n"u8];
        var warnings = new List<string>();
        CausalGraph graph = TestImport.WithFile(bytes, path => GraphFile.Read(path, GraphFormat.Csv, new() { OnWarning = warnings.Add }));
        Assert.Equal(["Café", "Größe", "Preis"], graph.Variables);
        Assert.Contains("Café", Assert.Single(warnings), StringComparison.Ordinal);
    }
}
