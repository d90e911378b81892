using System.Buffers;
using System.Runtime.CompilerServices;

namespace CausalDiscovery.Models;

/// <summary>Random samples of a table's stored rows in a few sizes, which all tests share. A row's values decide which it is in.</summary>
internal sealed class NestedSamples
{
    // Each sample is half as large as the one two steps before.
    private const int StepsPerHalving = 2;
    private const int Steps = 48;

    private readonly Lazy<byte[]> _lastSteps;
    private readonly Lazy<int[]>[] _samples;

    public NestedSamples(CodedVariable[] variables, int storedRows)
    {
        _lastSteps = new(() => LastSteps(variables, storedRows));
        _samples = [.. Enumerable.Range(0, Steps).Select(step => new Lazy<int[]>(() => RowsAt(step)))];
    }

    /// <summary>The sample that is nearest to this share of the rows.</summary>
    public int[] Of(double share) => _samples[(int)Math.Round(StepOf(share))].Value;

    private static double StepOf(double share) => Math.Clamp(-StepsPerHalving * Math.Log2(share), 0, Steps - 1);

    // For each row, the smallest sample that has it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static byte[] LastSteps(CodedVariable[] variables, int storedRows)
    {
        ulong[] room = ArrayPool<ulong>.Shared.Rent(storedRows);
        Span<ulong> lots = room.AsSpan(0, storedRows);
        lots.Clear();
        foreach (CodedVariable variable in variables)
        {
            variable.AddLots(lots);
        }

        var steps = new byte[storedRows];
        for (int row = 0; row < steps.Length; row++)
        {
            steps[row] = (byte)StepOf(SeededRandom.Fraction(lots[row]));
        }

        ArrayPool<ulong>.Shared.Return(room);
        return steps;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] RowsAt(int step)
    {
        byte[] lastSteps = _lastSteps.Value;
        int count = 0;
        foreach (byte last in lastSteps)
        {
            count += last >= step ? 1 : 0;
        }

        var rows = new int[count];
        for (int row = 0, filled = 0; filled < count; row++)
        {
            if (lastSteps[row] >= step)
            {
                rows[filled++] = row;
            }
        }

        return rows;
    }
}
