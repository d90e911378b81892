using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CausalDiscovery.Models;

/// <summary>
/// Finds the window of delays in which a source best explains what a fitted rate does not. If the source adds a given height to the rate,
/// each cell of delays gains or loses on its own, so the best window is the run of cells with the greatest sum. A ladder of heights
/// gives a few such windows, and each is then scored exactly.
/// </summary>
internal sealed class WindowScan(EffectEvents effect)
{
    // Cells grow with the delay: there are 2 to this power in each doubling.
    private const int CellBits = 2;
    private const int FineCells = 64;

    // Rates and heights are known to the nearest power of 2.
    private const int Levels = 64;
    private const int LowestLevel = -56;
    private const int LevelsPerRung = 2;
    private const int MostLevelsBelowRate = 6;

    // Below this rough gain, a window is not worth scoring.
    private const double LeastPromise = 2;

    private static readonly float[] GainByLift = [.. Enumerable.Range(-Levels, 2 * Levels).Select(lift => (float)Math.Log(1 + Math.Pow(2, lift)))];

    private readonly List<EventPair> _pairs = [];
    private readonly Dictionary<EventSource, DelayWindow> _searched = [];
    private readonly float[] _counts = new float[effect.Count];
    private readonly int[] _histogram = new int[(64 << CellBits) * Levels];
    private RateFit? _levelsOf;
    private byte[] _levels = [];

    /// <summary>The best window with what it gains beyond its narrowness and its channel, in nats. The gain is 0 if none helps.</summary>
    public (DelayWindow Window, double Gain) Best(EventSource source, RateFit fit)
    {
        if (!_searched.TryGetValue(source, out DelayWindow searched))
        {
            searched = effect.Searched(source);
            _searched[source] = searched;
        }

        effect.ListPairs(source, searched, _pairs);
        if (_pairs.Count < 2)
        {
            return default;
        }

        long grain = effect.GrainOf(source);
        SetLevels(fit);
        (DelayWindow Window, double Gain) best = BestOf(source, fit, new(searched, grain, IsEven: false));

        // A fixed delay is far narrower than the cell that it falls in.
        while (best.Gain >= LeastPromise && best.Window.Width > grain && best.Window.Width <= best.Window.Start)
        {
            long step = Math.Max(1, (best.Window.Width / grain + FineCells - 1) / FineCells) * grain;
            (DelayWindow Window, double Gain) finer = BestOf(source, fit, new(best.Window, step, IsEven: true));
            bool mayNarrow = finer.Window.Width <= 2 * step;
            if (finer.Gain <= best.Gain + 1)
            {
                break;
            }

            best = finer;
            if (!mayNarrow)
            {
                break;
            }
        }

        return (best.Window, Math.Max(0, best.Gain - source.Cost));
    }

    private void SetLevels(RateFit fit)
    {
        if (_levelsOf != fit)
        {
            _levelsOf = fit;
            _levels = Array.ConvertAll(fit.Rates, rate => (byte)Math.Clamp(Math.Round(Math.Log2(rate)) - LowestLevel, 0, Levels - 1));
        }
    }

    private (DelayWindow, double) BestOf(EventSource source, RateFit fit, Cells cells)
    {
        (DelayWindow Window, double Gain) best = default;
        foreach ((DelayWindow window, double promise) in Proposals(source, cells).OrderByDescending(offer => offer.Promise).DistinctBy(offer => offer.Window))
        {
            // The rough gain is seldom too low, so the rest need no scoring.
            if (promise < best.Gain)
            {
                break;
            }

            double gain = fit.GainOf(ColumnOf(source, window)) - window.Narrowness;
            best = gain > best.Gain ? (window, gain) : best;
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private RateColumn ColumnOf(EventSource source, DelayWindow window)
    {
        Array.Clear(_counts);
        foreach (EventPair pair in CollectionsMarshal.AsSpan(_pairs))
        {
            if (window.Contains(pair.Delay))
            {
                _counts[pair.Row]++;
            }
        }

        return new(_counts, source.Exposure(window, effect.GrainOf(source)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<(DelayWindow Window, double Promise)> Proposals(EventSource source, Cells cells)
    {
        List<(int Cell, int Level, int Pairs)> filled = Tally(cells);
        if (filled.Count == 0)
        {
            return [];
        }

        var exposures = new double[cells.Count];
        for (int cell = 0; cell < exposures.Length; cell++)
        {
            exposures[cell] = source.Exposure(new(cells.StartOf(cell), cells.StartOf(cell + 1)), effect.GrainOf(source));
        }

        List<(DelayWindow, double)> windows = [];
        var gains = new double[cells.Count];
        int lowest = Math.Max(0, filled.Min(entry => entry.Level) - MostLevelsBelowRate);
        for (int height = lowest; height < Levels; height += LevelsPerRung)
        {
            double added = Math.ScaleB(1, height + LowestLevel);
            for (int cell = 0; cell < gains.Length; cell++)
            {
                gains[cell] = -added * exposures[cell];
            }

            foreach ((int cell, int level, int pairs) in CollectionsMarshal.AsSpan(filled))
            {
                gains[cell] += pairs * GainByLift[Levels + height - level];
            }

            (int first, int end, double promise) = BestRun(gains);
            var window = new DelayWindow(cells.StartOf(first), cells.StartOf(end));
            if (promise > 0 && promise - window.Narrowness >= LeastPromise)
            {
                windows.Add((window, promise - window.Narrowness));
            }
        }

        return windows;
    }

    // How many pairs each cell has at each level of the fitted rate.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<(int, int, int)> Tally(Cells cells)
    {
        List<int> touched = [];
        double inverse = 1.0 / cells.Step;
        foreach (EventPair pair in CollectionsMarshal.AsSpan(_pairs))
        {
            if (cells.Range.Contains(pair.Delay))
            {
                int slot = (cells.Of(pair.Delay, inverse) * Levels) + _levels[pair.Row];
                if (_histogram[slot]++ == 0)
                {
                    touched.Add(slot);
                }
            }
        }

        touched.Sort();
        List<(int, int, int)> filled = touched.ConvertAll(slot => (slot / Levels, slot % Levels, _histogram[slot]));
        touched.ForEach(slot => _histogram[slot] = 0);
        return filled;
    }

    private static (int First, int End, double Sum) BestRun(double[] gains)
    {
        (int First, int End, double Sum) best = default;
        double sum = 0;
        for (int first = 0, cell = 0; cell < gains.Length; cell++)
        {
            if (sum < 0)
            {
                first = cell;
                sum = 0;
            }

            sum += gains[cell];
            best = sum > best.Sum ? (first, cell + 1, sum) : best;
        }

        return best;
    }

    /// <summary>Cuts a range of delays into cells: even ones of a step each, or ones that start at a step and grow with the delay.</summary>
    private readonly record struct Cells(DelayWindow Range, long Step, bool IsEven)
    {
        public int Count => Of(Range.End - 1, 1.0 / Step) + 1;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Of(long delay, double inverseStep)
        {
            long steps = (long)((delay - Range.Start + 0.5) * inverseStep);
            int doublings = IsEven ? 0 : Math.Max(0, BitOperations.Log2((ulong)steps) - CellBits);
            return (doublings << CellBits) + (int)(steps >> doublings);
        }

        public long StartOf(int cell)
        {
            int doublings = IsEven ? 0 : Math.Max(0, (cell >> CellBits) - 1);
            long steps = (long)(cell - (doublings << CellBits)) << doublings;
            return Math.Min(Range.End, Range.Start + (steps * Step));
        }
    }
}
