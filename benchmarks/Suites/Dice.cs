namespace CausalDiscovery.Suites;

/// <summary>The draws that cases are made of. A case changes if its draws are made in another order.</summary>
internal sealed class Dice(string seed)
{
    private readonly MersenneTwister _source = new(seed);

    public double Unit() => _source.NextDouble();

    public bool Chance(double probability) => Unit() < probability;

    public double Between(double low, double high) => low + ((high - low) * Unit());

    public int Below(int count) => (int)(Unit() * count);

    public T Pick<T>(T[] items) => items[Below(items.Length)];

    /// <summary>A size between the bounds, with either sign.</summary>
    public double Weight(double low, double high) => Between(low, high) * (Chance(0.5) ? 1 : -1);

    public double Normal() => Math.Sqrt(-2 * Math.Log(1 - Unit())) * Math.Cos(2 * Math.PI * Unit());

    public double Lopsided() => -Math.Log(1 - Unit()) - 1;

    /// <summary>Added to each level's pull, this noise makes the strongest level a draw from the softmax of the pulls.</summary>
    public double Gumbel() => -Math.Log(-Math.Log(1 - Unit()) + 1e-300);

    public T[] Shuffled<T>(IEnumerable<T> items)
    {
        T[] all = [.. items];
        double[] keys = Array.ConvertAll(all, _ => Unit());
        Array.Sort(keys, all);
        return all;
    }
}
