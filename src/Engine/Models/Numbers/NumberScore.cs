using System.Runtime.CompilerServices;
using CausalDiscovery.Graphs;
using CausalDiscovery.Information;

namespace CausalDiscovery.Models;

/// <summary>
/// The score of a table with numbers. A set of variables scores as the table of its categories, plus the log-determinant of its
/// numbers' features given those categories. That is a function of the set, so equivalent graphs score the same.
/// docs/numbers.md has the formulas.
/// </summary>
internal sealed class NumberScore : ModelScore
{
    private const int MostParentsOfAny = 32;
    private const int MostInteracting = 4;

    // An edge pays this share of BIC's penalty, and this many times the penalty's root, as it does between categories.
    private const double Margin = 0.25;
    private const double EdgeMargin = 2;

    // Curves never hold a variable quite fixed, and what leaks past them grows with the rows. So an edge with curves also pays these
    // shares of its pair's own tie, and of the strongest tie that both its ends can match.
    private const double LeakOfPair = 0.02;
    private const double LeakOfStrongest = 0.01;

    // In nats a row. A near copy of a variable would otherwise make all its other edges dear.
    private const double MostStrongest = 1;

    // One factor holds a family, and one the family without its child, so that each changes little from one call to the next.
    [ThreadStatic]
    private static Factor? _withChild;

    [ThreadStatic]
    private static Factor? _withoutChild;

    private readonly ModelScore _tables;
    private readonly Covariances _covariances;
    private readonly int[][] _features;
    private readonly bool[] _isOrdered;
    private readonly SetKey[] _parentKeys;
    private readonly SetKey[] _childKeys;
    private readonly SetMemo _memo = new();
    private readonly Ties?[] _ties;
    private readonly NumberScreen _screen;

    /// <param name="tables">The score of the same rows with their numbers in bins.</param>
    public NumberScore(ModelKind models, ModelScore tables, FeatureTable table)
        : base(models, tables.Dispersion, tables.ChosenFrom)
    {
        _tables = tables;
        _covariances = table.Covariances;
        _features = [.. table.Chosen.Select((own, variable) => Array.ConvertAll(own, feature => table.FirstFeature(variable) + feature))];
        _isOrdered = Array.ConvertAll(table.Variables, variable => variable.IsOrdered);
        _parentKeys = SetKey.ForMembers(VariableCount, role: 0);
        _childKeys = SetKey.ForMembers(VariableCount, role: 1);
        _ties = new Ties[VariableCount];
        _screen = new(_covariances, _features, Dispersion);
    }

    private NumberScore(NumberScore other, ModelScore tables)
        : base(other.Models, other.Dispersion, other.ChosenFrom)
    {
        _tables = tables;
        _covariances = other._covariances;
        _features = other._features;
        _isOrdered = other._isOrdered;
        _parentKeys = other._parentKeys;
        _childKeys = other._childKeys;
        _memo = other._memo;
        _ties = other._ties;
        _screen = other._screen;
    }

    public override bool CanScreen => _tables.CanScreen;

    public override int MostParents => MostParentsOfAny;

    /// <summary>A number's model is compact already.</summary>
    public override ModelScore WithCompactModel(int node) => _isOrdered[node] ? this : new NumberScore(this, _tables.WithCompactModel(node));

    public override bool IsCompact(int node, int[] parents) => !_isOrdered[node] && _tables.IsCompact(node, CategoriesOf(parents));

    public override double Family(int node, int[] parents)
    {
        if (AreAll(parents, ordered: true))
        {
            return AdditiveTerm(node, parents);
        }

        int[] categories = CategoriesOf(parents);
        if (_isOrdered[node])
        {
            double ofParents = LargestInteraction(parents, categories);
            return AdditiveTerm(node, parents) - Math.Max(0, Interaction(node, categories) - ofParents);
        }

        double term = TableTerm(node, categories);
        if (categories.Length < parents.Length)
        {
            term += AdditiveTerm(node, parents) - AdditiveTerm(node, categories);
            term -= LargestInteraction(parents, Sorted.With(categories, node)) - LargestInteraction(parents, categories);
        }

        return term;
    }

    public override double Head(ReadOnlySpan<int> head, int[] tail)
    {
        if (head is [int node])
        {
            return Family(node, tail);
        }

        return AreCategories(head) && AreCategories(tail) && _tables.CanScore(head.ToArray(), tail)
            ? _tables.Head(head, tail)
            : Head(head[1..], Sorted.With(tail, head[0])) - Head(head[1..], tail);
    }

    public override bool CanScore(int[] head, int[] tail)
    {
        int[] categoriesOfHead = CategoriesOf(head);
        bool tableFits = head.Length == 1 || categoriesOfHead.Length == 0 || _tables.CanScore(categoriesOfHead, CategoriesOf(tail));
        return tableFits && head.Length + tail.Length <= MostParents + 1;
    }

    public override double TestedPair(int x, int y, int[] tailOfX, int[] tailOfY) =>
        AreCategories([x, y, .. tailOfX, .. tailOfY]) ? _tables.TestedPair(x, y, tailOfX, tailOfY) : double.PositiveInfinity;

    public override double PairCost(int a, int b)
    {
        if (!_isOrdered[a] && !_isOrdered[b])
        {
            return _tables.PairCost(a, b);
        }

        int parameters = _features[a].Length * _features[b].Length;
        double bic = parameters * Math.Log(_covariances.Rows) / 2;
        return (Margin * bic) + (EdgeMargin * Math.Sqrt(bic)) + (parameters > 1 ? Leak(a, b) : 0);
    }

    public override double Relevance(int a, int b) => _isOrdered[a] || _isOrdered[b] ? Tie(a, b) : _tables.Relevance(a, b);

    /// <summary>Between categories, the better of what their table and a sum gain.</summary>
    public override float[] Screen(int node, int[] parents)
    {
        float[] gains = _screen.Gains(node, parents);
        if (!_isOrdered[node] && AreCategories(parents) && parents.Length < _tables.MostParents)
        {
            float[] ofTables = _tables.Screen(node, parents);
            for (int other = 0; other < gains.Length; other++)
            {
                gains[other] = _isOrdered[other] ? gains[other] : Math.Max(gains[other], ofTables[other]);
            }
        }

        return gains;
    }

    public override bool MayGain(int node, int[] parents, int other, double edgeCost, bool keep = true)
    {
        int[] categories = CategoriesOf(parents);
        bool hasTable = !_isOrdered[other] && (_isOrdered[node] ? categories.Length > 0 && categories.Length < MostInteracting : categories.Length < _tables.MostParentsOf(node));
        if (!hasTable && !_isOrdered[node] && !_isOrdered[other])
        {
            return false;
        }

        bool isOnlyTable = hasTable && !_isOrdered[node] && categories.Length == parents.Length;
        if (!isOnlyTable && AdditiveGain(node, parents, other) > edgeCost)
        {
            return true;
        }

        return hasTable && _tables.MayGain(node, categories, other, edgeCost, keep);
    }

    private double Leak(int a, int b) => (LeakOfPair * Tie(a, b)) + (LeakOfStrongest * Math.Min(TiesOf(a).Strongest, TiesOf(b).Strongest));

    // Only one number's counts, since the numbers that follow from it show the same interaction again.
    private double LargestInteraction(int[] variables, int[] categories)
    {
        double largest = 0;
        foreach (int variable in variables)
        {
            largest = _isOrdered[variable] ? Math.Max(largest, Interaction(variable, categories)) : largest;
        }

        return largest;
    }

    // How much better the table of a number's bins fits than a sum does. Bins lose much, so it is 0 unless the categories act together.
    private double Interaction(int number, int[] categories)
    {
        if (categories.Length < 2 || categories.Length > MostInteracting)
        {
            return 0;
        }

        double surcharge = categories.Sum(other => Math.Max(0, _tables.PairCost(number, other) - PairCost(number, other)));
        return Math.Max(0, AdditiveTerm(number, categories) - TableTerm(number, categories) - surcharge);
    }

    private int[] CategoriesOf(int[] variables) => Array.FindAll(variables, variable => !_isOrdered[variable]);

    private bool AreCategories(ReadOnlySpan<int> variables) => AreAll(variables, ordered: false);

    private bool AreAll(ReadOnlySpan<int> variables, bool ordered)
    {
        foreach (int variable in variables)
        {
            if (_isOrdered[variable] != ordered)
            {
                return false;
            }
        }

        return true;
    }

    // Both kinds of term are 0 without parents, so they can be compared.
    private double TableTerm(int node, int[] parents)
    {
        ModelScore tables = parents.Length > _tables.MostParentsOf(node) ? _tables.WithCompactModel(node) : _tables;
        return tables.Family(node, parents) - tables.Family(node, []);
    }

    private double AdditiveTerm(int node, int[] parents)
    {
        SetKey key = _childKeys[node] + SetKey.Sum(_parentKeys, parents);
        return _memo.Recall(key) ?? _memo.Remember(key, Unexplained(node, parents, ref _withChild) - Unexplained(node, [], ref _withoutChild));
    }

    // The gain is the same whichever of the two is explained. Explaining the new one leaves the rest of both factors as they were.
    private double AdditiveGain(int node, int[] parents, int other) =>
        Unexplained(other, parents, ref _withoutChild) - Unexplained(other, [.. parents, node], ref _withChild);

    private Ties TiesOf(int node) => _ties[node] ??= MeasureTies(node);

    private double Tie(int a, int b) => CanScreen ? MeasureTie(a, b) : TiesOf(a).Gains[b];

    // The lower number goes first, so that both ends get the very same figure.
    private double MeasureTie(int a, int b) => a == b ? 0 : Math.Max(0, AdditiveGain(Math.Min(a, b), [], Math.Max(a, b)));

    // A wide table has no room for every pair's tie, so there a screen finds the strongest.
    private Ties MeasureTies(int node)
    {
        double most = MostStrongest * _covariances.Rows / Dispersion;
        IEnumerable<int> all = Enumerable.Range(0, VariableCount);
        if (CanScreen)
        {
            float[] roughly = _screen.Gains(node, []);
            return new([], Math.Min(MeasureTie(node, all.Where(other => other != node).MaxBy(other => roughly[other])), most));
        }

        double[] gains = [.. all.Select(other => MeasureTie(node, other))];
        return new(gains, Math.Min(gains.Max(), most));
    }

    // Half the rows times the log-determinant of a variable's features given others, plus what those would gain by chance.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Unexplained(int node, ReadOnlySpan<int> given, ref Factor? factor)
    {
        int own = _features[node].Length;
        int count = own;
        foreach (int variable in given)
        {
            count += _features[variable].Length;
        }

        Span<int> features = count <= 256 ? stackalloc int[count] : new int[count];
        int filled = 0;
        foreach (int variable in given)
        {
            _features[variable].CopyTo(features[filled..]);
            filled += _features[variable].Length;
        }

        _features[node].CopyTo(features[filled..]);
        factor ??= new();
        double fit = _covariances.Rows * factor.Set(_covariances, features).LogDeterminantOfLast(own) / 2;
        return (fit / Dispersion) + ChanceGain.Of(_covariances.Rows, filled, own);
    }

    /// <summary>What each other variable alone gains for one variable, and the most of that.</summary>
    private sealed record Ties(double[] Gains, double Strongest);
}
