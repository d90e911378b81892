using CausalDiscovery.Evaluation;
using CausalDiscovery.Learning;

namespace CausalDiscovery.BrowserTests;

public sealed class HiddenCauseReportTests(Chromium chromium) : IClassFixture<Chromium>
{
    [BrowserFact]
    public async Task A_hidden_cause_stands_in_place_of_its_tangle_until_one_steps_back()
    {
        string[] symptoms = ["A", "B", "X", "Y", "Z"];
        string bif = "network n { }\n"
            + string.Concat(symptoms.Append("Switch").Select(name => $"variable {name} {{ type discrete [ 2 ] {{ ok, bad }}; }}\n"))
            + "probability ( Switch ) { table 0.7, 0.3; }\n"
            + string.Concat(symptoms.Select(name => $"probability ( {name} | Switch ) {{ (ok) 0.9, 0.1; (bad) 0.2, 0.8; }}\n"));
        string path = Path.Combine(Path.GetTempPath(), $"{Path.GetRandomFileName()}.bif");
        await File.WriteAllTextAsync(path, bif);
        CausalGraph graph = Discovery.Learn(BayesianNetwork.Read(path).Sample(2000, hidden: ["Switch"]));
        File.Delete(path);

        await using ReportPage report = await chromium.Open(graph);
        Assert.Equal(ReportPage.EdgesOf(CausalGraph.Parse(symptoms.Select(name => $"Hidden1 --> {name}"))), await report.Edges());
        Assert.Equal("The data firmly shows 1 hidden cause.", await report.Text("#verdict"));
        Assert.Contains("drives A, B, X, Y and Z", await report.Text("#hidden li"), StringComparison.Ordinal);
        await report.ClickVariable("Z");
        Assert.Equal(["Hidden1"], await report.Texts(".variable.definite title"));
        await report.ClickVariable("Hidden1");
        Assert.Contains("all five tend to be bad", await report.Text("#states"), StringComparison.Ordinal);
        await report.Press("[", "[");
        Assert.Equal(ReportPage.EdgesOf(graph), await report.Edges());
        Assert.Equal(["Hidden1"], await report.Texts(".variable.absent title"));
    }
}
