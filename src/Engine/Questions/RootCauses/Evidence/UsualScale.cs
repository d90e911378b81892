using System.Runtime.CompilerServices;
using CausalDiscovery.Models;

namespace CausalDiscovery.Incidents;

/// <summary>
/// Turns a number into the normal score of its rank in the baseline, so that long tails and old outliers raise no alarm.
/// Past the baseline's ends the scores go on rising, the more slowly the longer its tail is.
/// </summary>
internal sealed class UsualScale
{
    // A tail that falls with this power, or faster, is as good as normal.
    private const double ShortTail = 8;

    private static readonly double[] KnotShares = [0, 0.002, 0.01, 0.03, 0.1, 0.25, 0.5, 0.75, 0.9, 0.97, 0.99, 0.998, 1];

    private readonly Sample _usual;
    private readonly double[] _knots;
    private readonly double[] _scores;
    private readonly double _middle;
    private readonly int _tailRows;
    private readonly Tail _low;
    private readonly Tail _high;

    /// <param name="leastReach">How far a constant is taken to stray.</param>
    public UsualScale(Sample usual, double leastReach)
    {
        _usual = usual;
        _middle = usual.At(0.5);
        _knots = [.. KnotShares.Select(usual.At).Distinct()];
        _scores = Array.ConvertAll(_knots, knot => Curves.NormalScore((usual.Below(knot) + usual.Below(Math.BitIncrement(knot))) / (2.0 * usual.Count)));
        Furthest = Curves.NormalScore(1 - (0.5 / usual.Count));
        _tailRows = (int)Math.Max(3, Math.Sqrt(usual.Count));
        double fallback = usual.Spread > 0 ? usual.Spread : leastReach;
        _low = TailOf(rank => _middle - usual.Sorted[rank], fallback);
        _high = TailOf(rank => usual.Sorted[^(rank + 1)] - _middle, fallback);
    }

    /// <summary>The score just past either end.</summary>
    public double Furthest { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double ScoreOf(double value)
    {
        if (value < _knots[0] || value > _knots[^1])
        {
            Tail tail = value < _middle ? _low : _high;
            return Math.CopySign(Furthest * Math.Pow(TimesTheEnd(value), Math.Clamp(tail.Power / ShortTail, 0.25, 1)), value - _middle);
        }

        int upper = 0;
        while (upper + 1 < _knots.Length && value > _knots[upper])
        {
            upper++;
        }

        return double.IsNaN(value) ? value
            : upper == 0 ? _scores[0]
            : _scores[upper] - ((_scores[upper] - _scores[upper - 1]) * (_knots[upper] - value) / (_knots[upper] - _knots[upper - 1]));
    }

    /// <summary>The evidence of one value by itself. Past the ends it follows the tail's power, which is itself uncertain.</summary>
    public double SurpriseOf(double value)
    {
        int asFar = value < _middle ? _usual.Below(Math.BitIncrement(value)) : _usual.Count - _usual.Below(value);
        double byRank = Math.Max(0, Math.Log((_usual.Count + 1) / (2.0 * (asFar + 1))));
        double power = (value < _middle ? _low : _high).Power;
        return asFar > 0 ? byRank : byRank + (_tailRows * Math.Log(1 + (power * Math.Log(TimesTheEnd(value)) / _tailRows)));
    }

    private double TimesTheEnd(double value)
    {
        (double past, Tail tail) = value < _middle ? (_knots[0] - value, _low) : (value - _knots[^1], _high);
        return tail.Reach > 0 ? 1 + (past / tail.Reach) : 1;
    }

    // Hill's (1975) estimate, from the furthest rows. Where few leave the middle at all, the tail is taken to be long.
    private Tail TailOf(Func<int, double> distance, double fallback)
    {
        const double LongTail = 2;
        double start = distance(_tailRows);
        double meanLog = start > 0 ? Enumerable.Range(0, _tailRows).Average(rank => Math.Log(distance(rank) / start)) : 1 / LongTail;
        return new(Math.Max(distance(0), fallback), Math.Clamp(1 / meanLog, 1, ShortTail));
    }

    private readonly record struct Tail(double Reach, double Power);
}
