using CausalDiscovery.Evaluation;

namespace CausalDiscovery.Suites;

/// <summary>Draws a network's rows column by column, apart from the engine's own sampler.</summary>
internal static class NetworkRows
{
    /// <summary>A variable of such a name never gets a column in a case.</summary>
    public static bool IsAlwaysHidden(string variable) => variable.StartsWith("hidden", StringComparison.Ordinal);

    /// <param name="forced">Variables that take the given level in half of the rows, whatever their causes are.</param>
    public static Dictionary<string, string[]> Draw(BayesianNetwork network, int rows, Dice dice, Dictionary<string, int> forced)
    {
        Dictionary<string, (int[] Codes, int Levels)> drawn = [];
        while (drawn.Count < network.Nodes.Count)
        {
            foreach (NetworkNode node in network.Nodes.Where(node => !drawn.ContainsKey(node.Name) && node.Parents.All(drawn.ContainsKey)))
            {
                int[] codes = DrawColumn(node, [.. node.Parents.Select(parent => drawn[parent])], rows, dice);
                if (forced.TryGetValue(node.Name, out int level))
                {
                    codes = Array.ConvertAll(codes, usual => dice.Chance(0.5) ? level : usual);
                }

                drawn[node.Name] = (codes, node.Levels.Count);
            }
        }

        return network.Nodes.ToDictionary(node => node.Name, node => Array.ConvertAll(drawn[node.Name].Codes, code => node.Levels[code]));
    }

    private static int[] DrawColumn(NetworkNode node, (int[] Codes, int Levels)[] parents, int rows, Dice dice)
    {
        double[][] tables = [.. node.Probabilities.Chunk(node.Levels.Count).Select(RunningSums)];
        var codes = new int[rows];
        for (int row = 0; row < rows; row++)
        {
            int combination = 0;
            foreach ((int[] parentCodes, int levels) in parents)
            {
                combination = (combination * levels) + parentCodes[row];
            }

            double[] sums = tables[combination];
            double point = dice.Unit() * sums[^1];
            codes[row] = Array.FindIndex(sums, sum => sum > point);
        }

        return codes;
    }

    private static double[] RunningSums(double[] probabilities)
    {
        double sum = 0;
        return Array.ConvertAll(probabilities, probability => sum += probability);
    }
}
