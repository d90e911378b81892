namespace CausalDiscovery.Tests;

/// <summary>Random logs of twenty kinds. Each family adds one difficulty, "mixed" has most at once, and the unrelated ones have no causes.</summary>
internal static class LogFamilies
{
    private const int Kinds = 20;

    public static string[] Linked { get; } = ["plain", "hours", "bursts", "noisy", "cron", "hidden", "coarse", "ends", "ring", "small", "mixed"];

    public static string[] Unrelated { get; } = ["unrelated", "unrelated-noisy", "unrelated-storms", "unrelated-cron"];

    public static SimulatedLog Draw(string family, int seed)
    {
        bool isUnrelated = Unrelated.Contains(family);
        var log = new SimulatedLog(seed, hosts: family == "small" ? 1 : Has("cron") ? 4 : 20, days: family == "hours" ? 60 : 14)
        {
            Grain = family == "coarse" ? 60 : seed % 2 == 0 ? 1 : 0.001,
            HostSpread = Has("noisy") ? 1.2 : 0.3,
            Spells = Has("noisy") || family == "unrelated-storms" ? 6 : 0,
            Spell = family == "unrelated-storms" ? (120, 300) : (7200, 20),
            HasEnds = family == "ends",
        };
        double scale = family == "small" ? 0.1 : 1;
        SimulatedLog.Kind[] kinds = [.. Enumerable.Range(0, Kinds).Select(i => log.Add($"K{(char)('A' + ((i * 7) % Kinds))}", scale * log.LogUniform(100, 1500)))];
        foreach (SimulatedLog.Kind kind in kinds)
        {
            kind.Rhythm = isUnrelated || Has("noisy") ? 1.5 : 0.5;
            kind.PeakHour = Has("noisy") ? log.Uniform(9, 17) : 14;
            kind.Repeats = isUnrelated || (Has("bursts") && log.Next(2) == 0) ? log.Uniform(0.3, 0.85) : 0;
            kind.RepeatGap = log.LogUniform(0.5, 120);
            kind.Duration = log.LogUniform(10, 1000);
        }

        if (Has("cron"))
        {
            Array.ForEach(kinds[..(isUnrelated ? Kinds : 6)], kind => Schedule(log, kind));
        }

        (double shortest, double longest) = family switch { "hours" => (600, 10_800), "coarse" => (10, 900), _ => (log.Grain < 1 ? 0.05 : 1, 900.0) };
        for (int effect = 3; effect < Kinds && !isUnrelated; effect++)
        {
            foreach (int cause in new[] { log.Next(effect), log.Next(effect) }.Take(1 + log.Next(2)).Distinct())
            {
                // Every event of a burst may set off the effect, so the chance is less.
                bool once = log.Next(3) == 0;
                double chance = log.Uniform(0.15, 0.7) * (once ? 1 : 1 - kinds[cause].Repeats);
                Func<SimulatedLog.Event, double> after = Timing(log, log.LogUniform(shortest, longest));
                kinds[cause].Triggers.Add(new(kinds[effect], chance, after) { OncePerBurst = once, OnNeighbour = family == "ring" && log.Next(2) == 0 });
            }
        }

        for (int i = 0; i < 4 && Has("hidden"); i++)
        {
            SimulatedLog.Kind hidden = log.Add($"Hidden{i}", log.LogUniform(100, 600));
            hidden.IsHidden = true;
            int first = log.Next(Kinds - 1);
            double delay = log.LogUniform(1, 300);
            foreach (int effect in new[] { first, first + 1 + log.Next(Kinds - 1 - first) })
            {
                hidden.Triggers.Add(new(kinds[effect], log.Uniform(0.5, 0.95), Timing(log, delay * log.LogUniform(0.3, 3))));
            }
        }

        return log;

        bool Has(string difficulty) => family == "mixed" || family.EndsWith(difficulty, StringComparison.Ordinal);
    }

    private static void Schedule(SimulatedLog log, SimulatedLog.Kind kind)
    {
        kind.Period = new[] { 900, 1020, 3600, 3600, 6 * 3600, SimulatedLog.Day }[log.Next(6)];
        kind.Offset = new[] { 0, 0, 5, 60, 300 }[log.Next(5)];
        kind.Jitter = log.LogUniform(0.05, 10);
        kind.Skipped = log.Next(2) * 0.2;
    }

    private static Func<SimulatedLog.Event, double> Timing(SimulatedLog log, double typical) => log.Next(log.HasEnds ? 8 : 4) switch
    {
        0 => cause => cause.Time + log.Exponential(typical),
        1 => cause => cause.Time + (typical * log.Uniform(0.99, 1.01)),
        2 => cause => cause.Time + log.LogNormal(typical, 0.7),
        3 => cause => cause.Time + (typical * log.Uniform(0.5, 1.5)),
        4 or 5 => cause => cause.End + log.Exponential(2),
        _ => cause => log.Uniform(cause.Time, cause.End),
    };
}
