using CausalDiscovery.Evaluation;

namespace CausalDiscovery.Suites;

/// <summary>
/// Two tables from a network between which some variables changed, named NETWORK-cCHANGES-nROWS-sSEED, such as alarm-c1-n500-s1.
/// In half of the later rows, a changed variable takes its rarest level whatever its causes are. Only variables with effects change.
/// </summary>
public static class ChangeCase
{
    private const int RowsBefore = 5000;

    /// <summary>Writes NAME.before.csv, NAME.after.csv and NAME.changed.txt, a variable a line. Gives their path without the ending.</summary>
    public static string Write(string folder, string name, BayesianNetwork network)
    {
        var parts = new CaseName(name, @"\w+-c\d+-n\d+-s\d+", "alarm-c1-n500-s1");
        var dice = new Dice(name);
        string[] observed = [.. network.Nodes.Select(node => node.Name).Where(variable => !NetworkRows.IsAlwaysHidden(variable))];
        Dictionary<string, string[]> before = NetworkRows.Draw(network, RowsBefore, dice, []);

        IEnumerable<string> causes = observed.Where(variable => network.Nodes.Any(node => node.Parents.Contains(variable)));
        string[] changed = [.. dice.Shuffled(causes).Take(parts.Number('c'))];
        var forced = network.Nodes.Where(node => changed.Contains(node.Name)).ToDictionary(node => node.Name, node => RarestLevel(node, before[node.Name]));
        Dictionary<string, string[]> after = NetworkRows.Draw(network, parts.Rows, dice, forced);

        string[] order = dice.Shuffled(observed);
        var files = new CaseFiles(folder, name);
        files.WriteTable(".before.csv", order, before);
        files.WriteTable(".after.csv", order, after);
        files.WriteLines(".changed.txt", changed);
        return files.Stem;
    }

    private static int RarestLevel(NetworkNode node, string[] cells)
    {
        string rarest = cells.GroupBy(cell => cell).OrderBy(level => level.Count()).ThenBy(level => level.Key, StringComparer.Ordinal).First().Key;
        return node.Levels.ToList().IndexOf(rarest);
    }
}
