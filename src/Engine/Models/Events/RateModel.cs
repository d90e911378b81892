namespace CausalDiscovery.Models;

/// <summary>A column of a rate, and what it counts. It has no source if it is part of the background, or a decoy.</summary>
internal sealed record RateTerm(RateColumn Column, EventSource? Source = null, DelayWindow Window = default)
{
    /// <summary>The kind whose events it counts, or -1.</summary>
    public int Kind => Source?.Kind ?? -1;

    /// <summary>What its window and its channel cost for being picked from many, in nats.</summary>
    public double Cost => Window.Narrowness + Source!.Cost;
}

/// <summary>The local model of one kind of event: the terms of its rate, fitted. It never changes.</summary>
internal sealed class RateModel
{
    // A term that accounts for less than this part of one event is dropped.
    private const double LeastExplained = 0.01;

    private readonly int _rows;
    private readonly RunContext _context;

    private RateModel(int rows, IEnumerable<(RateTerm Term, double Start)> terms, RunContext context)
    {
        context.ThrowIfCancelled();
        (RateTerm Term, double Start)[] usable = [.. terms.Where(entry => !entry.Term.Column.IsEmpty)];
        _rows = rows;
        _context = context;
        Fit = RateFit.Of(rows, Array.ConvertAll(usable, entry => entry.Term.Column), usable.Select(entry => entry.Start));

        // The first term is the constant one, which keeps every rate above 0.
        Terms = [.. usable.Select((entry, j) => (entry.Term, Fit.Explained[j])).Where((entry, j) => j == 0 || entry.Item2 >= LeastExplained)];
    }

    /// <summary>Each with the number of events that it accounts for.</summary>
    public IReadOnlyList<(RateTerm Term, double Explained)> Terms { get; }

    public RateFit Fit { get; }

    public double LogLikelihood => Fit.LogLikelihood;

    /// <summary>The model in which no other kind plays a part.</summary>
    public static RateModel Alone(EffectEvents effect, RunContext context) =>
        new(effect.Count, RateBackground.Of(effect).Select(term => (term, 1.0)), context);

    public RateModel With(params IEnumerable<RateTerm> added) => Changed(_ => false, added);

    public RateModel Without(Predicate<RateTerm> isDropped) => Changed(isDropped, []);

    public RateModel Changed(Predicate<RateTerm> isDropped, IEnumerable<RateTerm> added) =>
        new(_rows, Terms.Where(entry => !isDropped(entry.Term)).Concat(added.Select(term => (term, 1.0))), _context);

    public List<RateTerm> TermsOf(int kind) => [.. Terms.Select(entry => entry.Term).Where(term => term.Kind == kind)];
}
