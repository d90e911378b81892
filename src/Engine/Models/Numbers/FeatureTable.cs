using System.Collections.Concurrent;
using CausalDiscovery.Data;

namespace CausalDiscovery.Models;

/// <summary>A table's variables as features, numbered one variable after another, with the covariances of them all.</summary>
internal sealed class FeatureTable
{
    // The covariances take the square of this many features, so each variable of a very wide table gets fewer.
    private const int FeatureBudget = 5000;
    private const int MostIndicators = 64;

    // A category's indicators may take up at most this share of the rows.
    private const int RowsPerIndicator = 12;

    private readonly int[] _firstFeature;
    private readonly NestedSamples _samples;
    private readonly Lazy<int[]>[] _blankRows;

    /// <param name="isOrdered">Which variables are numbers or ordered scales.</param>
    public FeatureTable(CategoricalData data, bool[] isOrdered, RunContext context)
    {
        Data = data;
        Variables = Code(data, isOrdered, context);
        _firstFeature = new int[Variables.Length + 1];
        for (int variable = 0; variable < Variables.Length; variable++)
        {
            _firstFeature[variable + 1] = _firstFeature[variable] + Variables[variable].FeatureCount;
        }

        AllRows = [.. Enumerable.Range(0, data.StoredRowCount)];
        int[] all = [.. Enumerable.Range(0, Variables.Length)];
        Covariances = Covariances.Of(_firstFeature[^1], (rows, block) => Write(all, rows, block), AllRows, data.Weights, context);
        Chosen = CurveChoice.Of(this, context);
        _samples = new(Variables, AllRows.Length);
        _blankRows = Array.ConvertAll(Variables, variable => new Lazy<int[]>(() => Array.FindAll(AllRows, variable.IsBlank)));
    }

    public CategoricalData Data { get; }

    public CodedVariable[] Variables { get; }

    /// <summary>Over all rows, with each blank at its variable's mean.</summary>
    public Covariances Covariances { get; }

    /// <summary>For each variable, the features by which it is scored, as positions among its own.</summary>
    public int[][] Chosen { get; }

    public int[] AllRows { get; }

    public int FirstFeature(int variable) => _firstFeature[variable];

    public bool HasBlanks(int variable) => Data.SortedColumns[variable].MissingCount > 0;

    /// <summary>The stored rows that have all the variables.</summary>
    /// <param name="share">Below 1, they are a sample of about this share.</param>
    public int[] CompleteRows(int[] variables, double share = 1)
    {
        int[] rows = share < 1 ? _samples.Of(share) : AllRows;
        foreach (int variable in Array.FindAll(variables, HasBlanks))
        {
            CodedVariable coded = Variables[variable];
            rows = Array.FindAll(rows, row => !coded.IsBlank(row));
        }

        return rows;
    }

    /// <summary>The stored rows that lack any of the variables, in no particular order.</summary>
    public int[] IncompleteRows(int[] variables)
    {
        int[] rows = [];
        foreach (int variable in Array.FindAll(variables, HasBlanks))
        {
            CodedVariable coded = Variables[variable];
            rows = [.. Array.FindAll(rows, row => !coded.IsBlank(row)), .. _blankRows[variable].Value];
        }

        return rows;
    }

    /// <summary>Writes all features of the variables, one variable after another.</summary>
    private void Write(int[] variables, ReadOnlySpan<int> rows, FeatureBlock block)
    {
        int column = 0;
        foreach (int variable in variables)
        {
            for (int feature = 0; feature < Variables[variable].FeatureCount; feature++)
            {
                Variables[variable].Write(feature, rows, block[column++]);
            }
        }
    }

    private static CodedVariable[] Code(CategoricalData data, bool[] isOrdered, RunContext context)
    {
        CategoricalColumn[] columns = data.SortedColumns;
        int most = MostIndicators;
        while (most > 1 && columns.Select((column, index) => Math.Min(most, isOrdered[index] ? Curves.Count : column.Levels.Count - 1)).Sum() > FeatureBudget)
        {
            most--;
        }

        var sorters = new ConcurrentQueue<Lazy<NumberSorter>>();
        var variables = new CodedVariable[columns.Length];
        context.For(columns.Length, index => variables[index] = CodeOne(columns[index], isOrdered[index]), "Ranking the numbers");
        return variables;

        CodedVariable CodeOne(CategoricalColumn column, bool ordered)
        {
            int rows = data.RowCount - column.MissingCount;
            int curves = Math.Min(most, Curves.For(rows));
            if (!ordered)
            {
                return CodedVariable.OfCategory(column, data.Weights, Math.Clamp(rows / RowsPerIndicator, 1, most));
            }

            if (column.Numbers is null)
            {
                return CodedVariable.OfScale(column, data.Weights, curves);
            }

            Lazy<NumberSorter> sorter = sorters.TryDequeue(out Lazy<NumberSorter>? free) ? free : new(() => new(data.StoredRowCount));
            CodedVariable variable = CodedVariable.OfNumber(column, data.Weights, curves, sorter);
            sorters.Enqueue(sorter);
            return variable;
        }
    }
}
