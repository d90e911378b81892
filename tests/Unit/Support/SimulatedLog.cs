using System.Globalization;
using CausalDiscovery.Data;

namespace CausalDiscovery.Tests;

/// <summary>A log drawn from known triggers, for tests and benchmarks. Times are in seconds.</summary>
internal sealed class SimulatedLog(int seed, int hosts = 10, double days = 14)
{
    public const double Day = 86_400;

    private static readonly DateTime Start = new(2026, 3, 2, 0, 0, 0, DateTimeKind.Utc);

    private readonly SeededRandom _random = new(seed);
    private readonly List<Kind> _kinds = [];
    private List<Event>? _events;

    /// <summary>The step of the log's clock.</summary>
    public double Grain { get; init; } = 0.001;

    /// <summary>Hosts' rates differ by this much, as the standard deviation of their logarithm.</summary>
    public double HostSpread { get; init; }

    /// <summary>How many times each host has a spell in which all of its rates are higher.</summary>
    public int Spells { get; init; }

    /// <summary>The longest spell, and how many times as high the rates are in one.</summary>
    public (double Length, double Lift) Spell { get; init; } = (7200, 20);

    public bool HasEnds { get; init; }

    public int Hosts => hosts;

    public double Span => days * Day;

    /// <summary>Whether a trigger acts on the next host of a ring.</summary>
    public bool HasRing => _kinds.Exists(kind => kind.Triggers.Exists(trigger => trigger.OnNeighbour));

    /// <summary>The logged kinds, in ordinal order of name.</summary>
    public Kind[] Logged => [.. _kinds.Where(kind => !kind.IsHidden).OrderBy(kind => kind.Name, StringComparer.Ordinal)];

    public IEnumerable<(string Cause, string Effect)> Truth =>
        from cause in Logged
        from trigger in cause.Triggers
        where !trigger.Effect.IsHidden
        select (cause.Name, trigger.Effect.Name);

    /// <summary>The pairs, both ways round, that share an unlogged trigger.</summary>
    public IEnumerable<(string, string)> Confounded =>
        from hidden in _kinds
        where hidden.IsHidden
        from one in hidden.Triggers
        from other in hidden.Triggers
        where one != other
        select (one.Effect.Name, other.Effect.Name);

    /// <summary>The logged events, each after its trigger. They are drawn at first use.</summary>
    public List<Event> Events => _events ??= Draw().FindAll(drawn => !drawn.Kind.IsHidden);

    public double Uniform(double low = 0, double high = 1) => low + ((high - low) * _random.NextDouble());

    public double LogUniform(double low, double high) => low * Math.Pow(high / low, Uniform());

    public double Exponential(double mean) => -mean * Math.Log(1 - Uniform());

    public double LogNormal(double median, double spread) =>
        median * Math.Exp(spread * Math.Sqrt(Exponential(2)) * Math.Cos(2 * Math.PI * Uniform()));

    public int Next(int bound) => _random.Next(bound);

    /// <param name="count">About how many of its events nothing sets off.</param>
    public Kind Add(string name, double count)
    {
        _kinds.Add(new(name, count));
        return _kinds[^1];
    }

    public EventLog ToLog()
    {
        ILookup<Kind, int> rows = Enumerable.Range(0, Events.Count).ToLookup(row => Events[row].Kind);
        int[][]? ring = HasRing ? [.. Enumerable.Range(0, hosts).Select(host => new[] { (host + 1) % hosts, (host + hosts - 1) % hosts }.Order().ToArray())] : null;
        return new([.. Logged.Select(kind => TrackOf([.. rows[kind]]))], hosts, ring);

        EventTrack TrackOf(int[] own) => new(
            Array.ConvertAll(own, row => Stamp(Events[row].Time).Ticks),
            Array.ConvertAll(own, row => Events[row].Host),
            HasEnds ? Array.ConvertAll(own, row => Stamp(Events[row].End).Ticks) : null,
            own);
    }

    public EventSequence ToSequence() =>
        new([.. Logged.Select(kind => kind.Name)], [.. Enumerable.Range(0, hosts).Select(HostName)], ToLog(), EventOptions.DefaultMinimumCount);

    /// <summary>The log as CSV, with the columns Time, Host, Kind and perhaps End.</summary>
    public IEnumerable<string> Lines() => Events
        .Select(drawn => $"{Text(drawn.Time)},{HostName(drawn.Host)},{drawn.Kind.Name}{(HasEnds ? "," + Text(drawn.End) : "")}")
        .Prepend("Time,Host,Kind" + (HasEnds ? ",End" : ""));

    public static string HostName(int host) => FormattableString.Invariant($"host{host + 1:00}");

    private string Text(double time) => Stamp(time).ToString(Grain < 1 ? "yyyy-MM-ddTHH:mm:ss.fffZ" : "yyyy-MM-ddTHH:mm:ssZ", CultureInfo.InvariantCulture);

    private DateTime Stamp(double time) => Start.AddTicks((long)Math.Floor(time / Grain) * (long)Math.Round(Grain * TimeSpan.TicksPerSecond));

    private List<Event> Draw()
    {
        double[] levels = [.. Enumerable.Range(0, hosts).Select(_ => LogNormal(1, HostSpread))];
        double total = levels.Sum();
        List<Event> events = [];
        for (int host = 0; host < hosts; host++)
        {
            (double From, double Length)[] spells =
                [.. Enumerable.Range(0, Spells).Select(_ => (Uniform(0, Span), LogUniform(Spell.Length / 12, Spell.Length)))];
            foreach (Kind kind in _kinds)
            {
                double rate = kind.Count * levels[host] / total / Span;
                IEnumerable<double> times = Spontaneous(kind, rate, 0, Span)
                    .Concat(spells.SelectMany(spell => Spontaneous(kind, (Spell.Lift - 1) * rate, spell.From, spell.From + spell.Length)))
                    .Concat(Scheduled(kind));
                foreach (double time in times)
                {
                    Emit(events, kind, host, time, null);
                }
            }
        }

        for (int i = 0; i < events.Count; i++)
        {
            Event cause = events[i];
            foreach (Trigger trigger in cause.Kind.Triggers.Where(trigger => !(trigger.OncePerBurst && cause.IsRepeat) && Uniform() < trigger.Chance))
            {
                int host = trigger.OnNeighbour ? (cause.Host + (Next(2) == 0 ? 1 : hosts - 1)) % hosts : cause.Host;
                Emit(events, trigger.Effect, host, trigger.TimeAfter(cause), cause);
            }
        }

        return events;
    }

    private IEnumerable<double> Spontaneous(Kind kind, double rate, double from, double to)
    {
        double peak = rate * Math.Exp(kind.Rhythm);
        for (double time = from + Exponential(1 / peak); time < to; time += Exponential(1 / peak))
        {
            if (Uniform() < Math.Exp(kind.Rhythm * (Math.Cos(2 * Math.PI * ((time / Day) - (kind.PeakHour / 24))) - 1)))
            {
                yield return time;
            }
        }
    }

    private IEnumerable<double> Scheduled(Kind kind)
    {
        for (double time = kind.Offset; kind.Period > 0 && time < Span; time += kind.Period)
        {
            if (Uniform() >= kind.Skipped)
            {
                yield return time + Exponential(kind.Jitter);
            }
        }
    }

    private void Emit(List<Event> events, Kind kind, int host, double time, Event? trigger)
    {
        for (bool isRepeat = false; time < Span; isRepeat = true)
        {
            trigger = new(kind, host, time, time + Exponential(kind.Duration), trigger, isRepeat);
            events.Add(trigger);
            time = Uniform() < kind.Repeats ? time + Exponential(kind.RepeatGap) : Span;
        }
    }

    internal sealed class Kind(string name, double count)
    {
        public string Name => name;

        public double Count => count;

        public bool IsHidden { get; set; }

        /// <summary>The rate swings by this much through the day, as a logarithm.</summary>
        public double Rhythm { get; set; }

        public double PeakHour { get; set; } = 14;

        /// <summary>The chance that an event is followed by another of its burst.</summary>
        public double Repeats { get; set; }

        public double RepeatGap { get; set; } = 5;

        /// <summary>If above 0, it also runs this often on every host.</summary>
        public double Period { get; set; }

        public double Offset { get; set; }

        public double Jitter { get; set; }

        /// <summary>The share of scheduled runs that do not happen.</summary>
        public double Skipped { get; set; }

        public double Duration { get; set; }

        public List<Trigger> Triggers { get; } = [];

        public void Sets(Kind effect, double chance, Func<double> delay) => Triggers.Add(new(effect, chance, cause => cause.Time + delay()));
    }

    internal sealed record Trigger(Kind Effect, double Chance, Func<Event, double> TimeAfter)
    {
        public bool OnNeighbour { get; init; }

        public bool OncePerBurst { get; init; }
    }

    /// <param name="Cause">The event that set it off, or the one before it in its burst.</param>
    internal sealed record Event(Kind Kind, int Host, double Time, double End, Event? Cause, bool IsRepeat);
}
