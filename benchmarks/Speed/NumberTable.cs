namespace CausalDiscovery.Benchmarks;

/// <summary>Writes a table of numbers from a random graph, in which each has up to three causes with straight or curved effects.</summary>
internal static class NumberTable
{
    private const int MostCauses = 3;

    private static readonly Func<double, double>[] Shapes = [x => x, x => 1.6 * Math.Tanh(x), x => 1.6 * (Math.Abs(x) - 0.8)];

    public static void Write(string path, int rows, int columns, int seed)
    {
        var random = new SeededRandom(seed);
        Effect[][] effects = [.. Enumerable.Range(0, columns).Select(column => DrawEffects(column, random))];
        using var file = new StreamWriter(path, append: false, new System.Text.UTF8Encoding(false), 1 << 20);
        file.Write($"{string.Join(',', Enumerable.Range(1, columns).Select(column => $"V{column}"))}\n");
        var values = new double[columns];
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                double noise = Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());
                double sum = effects[column].Sum(effect => effect.Sign * effect.Shape(values[effect.Cause]));
                values[column] = (sum + noise) / Math.Sqrt(effects[column].Length + 1);
                file.Write(values[column].ToString("0.0000", null));
                file.Write(column < columns - 1 ? ',' : '\n');
            }
        }

        // Otherwise the system writes it out during the measurement that follows.
        file.Flush();
        ((FileStream)file.BaseStream).Flush(flushToDisk: true);
    }

    private static Effect[] DrawEffects(int column, SeededRandom random)
    {
        int[] earlier = [.. Enumerable.Range(0, column)];
        random.Shuffle<int>(earlier);
        return [.. earlier.Take(random.Next(MostCauses + 1)).Select(cause => new Effect(cause, (2 * random.Next(2)) - 1, Shapes[random.Next(Shapes.Length)]))];
    }

    private sealed record Effect(int Cause, int Sign, Func<double, double> Shape);
}
