using CausalDiscovery.Evaluation;

namespace CausalDiscovery.Suites;

/// <summary>
/// A table of categories from a network, named NETWORK-hHIDDEN-nROWS-sSEED[-mBLANK], such as alarm-h10-n1000-s1.
/// HIDDEN is the percentage of variables left out, and BLANK that of cells blanked at random.
/// </summary>
public static class NetworkCase
{
    /// <summary>Writes NAME.csv, with its columns shuffled, and NAME.truth.txt, the true PAG. Gives their path without the ending.</summary>
    public static string Write(string folder, string name, BayesianNetwork network)
    {
        var parts = new CaseName(name, @"\w+-h\d+-n\d+-s\d+(-m\d+)?", "alarm-h10-n1000-s1");

        // A case with blanks has the rows of the same case without them.
        var dice = new Dice(name.Split("-m")[0]);
        Dictionary<string, string[]> cells = NetworkRows.Draw(network, parts.Rows, dice, []);
        string[] order = dice.Shuffled(network.Nodes.Select(node => node.Name));
        string[] hidden = [.. parts.HiddenAmong(order).Union(order.Where(NetworkRows.IsAlwaysHidden))];
        string[] observed = [.. order.Except(hidden)];
        int blankPercent = parts.Number('m');
        foreach (string variable in observed)
        {
            cells[variable] = Array.ConvertAll(cells[variable], cell => dice.Unit() * 100 < blankPercent ? "" : cell);
        }

        var files = new CaseFiles(folder, name);
        files.WriteTruePag(network.Graph, hidden, observed);
        files.WriteTable(".csv", observed, cells);
        return files.Stem;
    }
}
