namespace CausalDiscovery.Formats;

internal static class Spacing
{
    /// <summary>The places nearest to the wanted ones at which things keep their order and do not overlap: those that would are pooled and move as one.</summary>
    public static double[] Nearest((double X, double Weight)[] wanted, Func<int, double> width)
    {
        (var places, var pools) = (new double[wanted.Length], new Stack<(int First, double Start, double Weight)>());
        for (int i = 0; i < places.Length; i++)
        {
            places[i] = i == 0 ? 0 : places[i - 1] + ((width(i - 1) + width(i)) / 2);
            (int First, double Start, double Weight) pool = (i, wanted[i].X - places[i], wanted[i].Weight);
            while (pools.TryPeek(out (int First, double Start, double Weight) left) && left.Start > pool.Start)
            {
                pools.Pop();
                pool = (left.First, ((left.Start * left.Weight) + (pool.Start * pool.Weight)) / (left.Weight + pool.Weight), left.Weight + pool.Weight);
            }

            pools.Push(pool);
        }

        for (int i = places.Length - 1; i >= 0; i--)
        {
            places[i] += (pools.Peek().First == i ? pools.Pop() : pools.Peek()).Start;
        }

        return places;
    }
}
