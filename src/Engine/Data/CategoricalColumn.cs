namespace CausalDiscovery.Data;

/// <summary>One column of a table: its levels, and how it was read.</summary>
public sealed record CategoricalColumn
{
    private readonly IReadOnlyList<double> _cuts = FixedList<double>.None;

    internal CategoricalColumn(string name, IReadOnlyList<string> levels, ColumnCodes codes, int missingCount)
    {
        Name = name;
        Levels = levels.ToFixedList();
        Codes = codes;
        MissingCount = missingCount;
    }

    /// <summary>The column's name, which is its variable's name in a graph.</summary>
    public string Name { get; internal init; }

    /// <summary>The values that occur in the column.</summary>
    public IReadOnlyList<string> Levels { get; private init; }

    /// <summary>The number of rows without a value.</summary>
    public int MissingCount { get; private init; }

    /// <summary>How the column was read, in plain words.</summary>
    public string ReadAs { get; internal init; } = "as is";

    /// <summary>The boundaries between bins. Empty unless the column was binned.</summary>
    public IReadOnlyList<double> Cuts { get => _cuts; internal init => _cuts = value.ToFixedList(); }

    /// <summary>Each stored row's position in <see cref="Levels"/>, or their count where the value is missing.</summary>
    internal ColumnCodes Codes { get; private init; }

    /// <summary>Null unless the column was binned: each stored row's number, or NaN where it has none.</summary>
    internal ColumnNumbers? Numbers { get; init; }

    /// <summary>The user chose the bins, by their number, method or cuts, so they are what is learned from.</summary>
    internal bool HasChosenBins { get; init; }

    /// <summary>The default method learns from <see cref="Numbers"/>, and not from the bins.</summary>
    internal bool IsLearnedAsNumber => Numbers is not null && !HasChosenBins;

    /// <summary>A binned column has levels that are words, such as "timeout" or "(missing)". Their rows are NaN in <see cref="Numbers"/>.</summary>
    internal bool HasWordLevels { get; init; }

    /// <summary>
    /// The number of each level, in rising order, where all levels are numbers. Null for a binned column, and for numbers that
    /// are labels: codes, versions, and columns that the user called categorical.
    /// </summary>
    internal double[]? LevelNumbers { get; init; }

    /// <summary>Null for a column that stands for itself, as all that are read do.</summary>
    internal ColumnOrigin? Origin { get; init; }

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>The positions in <see cref="Levels"/>, in ordinal order of their names.</summary>
    internal int[] LevelsByName() => [.. Enumerable.Range(0, Levels.Count).OrderBy(level => Levels[level], StringComparer.Ordinal)];

    /// <summary>A column from codes, which it takes over. Levels that never occur are dropped.</summary>
    internal static CategoricalColumn FromCodes(string name, IReadOnlyList<string> levels, ColumnCodes codes, int[]? weights = null) =>
        new CategoricalColumn(name, levels, default, 0).WithCodes(codes, weights);

    /// <summary>This column with the given stored rows, each standing for its weight.</summary>
    internal CategoricalColumn SelectRows(int[] storedRows, int[]? weights) =>
        WithCodes(Codes.Select(storedRows), weights) with { Numbers = Numbers?.Select(storedRows) };

    /// <summary>This column with other codes, which it takes over. Levels that never occur are dropped.</summary>
    internal CategoricalColumn WithCodes(ColumnCodes codes, int[]? weights)
    {
        var counts = new int[Levels.Count + 1];
        for (int row = 0; row < codes.Length; row++)
        {
            counts[codes[row]] += weights?[row] ?? 1;
        }

        var seen = new List<string>();
        var renumbered = new int[counts.Length];
        for (int level = 0; level < counts.Length; level++)
        {
            renumbered[level] = seen.Count;
            if (level < Levels.Count && counts[level] > 0)
            {
                seen.Add(Levels[level]);
            }
        }

        if (seen.Count < Levels.Count)
        {
            for (int row = 0; row < codes.Length; row++)
            {
                codes[row] = renumbered[codes[row]];
            }
        }

        double[]? levelNumbers = seen.Count == Levels.Count ? LevelNumbers : LevelNumbers?.Where((_, level) => counts[level] > 0).ToArray();
        return this with { Levels = seen.ToFixedList(), Codes = codes, MissingCount = counts[^1], LevelNumbers = levelNumbers };
    }
}
