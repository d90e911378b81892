namespace CausalDiscovery.Queries;

/// <summary>Some causes with the levels that they are set to, and what that does to one effect at one step.</summary>
/// <param name="Causes">The variables whose columns are set.</param>
/// <param name="Nodes">For each, the variable that has its edges. That is another one for a duplicate column.</param>
/// <param name="Settings">Each has a level for each cause.</param>
internal sealed record Intervention(StudyTable Table, int[] Causes, int[] Nodes, CauseLevel[][] Settings, int Effect, Outcome Outcome, int Step)
{
    // Up to this many adjustments of a range are all worked out in full.
    private const int MostUnscreened = 2;
    private const int FewestRows = 10;

    /// <summary>An answer for each setting, without its words.</summary>
    public CausalEffect[] Measure(Identification identification, RunContext context)
    {
        var plain = new StudyRows(Columns(new(Nodes, [])));
        var all = new StudyRows(new(Table.Response(Effect, Outcome), [], [], Table.Data.Weights, Table.Blocks));
        RequireRows(plain);
        UncertainMean overall = AdjustedMean.AsThingsAre(all);
        Adjustment[] adjustments = Screened(identification.Adjustments, context);
        bool hasNumber = Array.Exists(plain.Predictors, column => column.IsNumber);

        // Few rows have exactly a chosen number, so what is observed there is read from a curve.
        var unadjusted = new Adjustment([.. Nodes.Order()], []);
        Dictionary<Adjustment, Finding[]> found = FindAll([.. adjustments.Union(hasNumber ? [unadjusted] : [])], overall, context);
        Finding[]? curve = hasNumber ? found[unadjusted] : null;
        IReadOnlyList<string> adjustedFor = Table.NamesOf(adjustments.SelectMany(adjustment => adjustment.Given).Distinct().Order()).ToFixedList();
        return [.. Settings.Select((setting, index) =>
        {
            (double rows, double sum) = hasNumber ? default : Counted(plain, setting);
            Finding[] findings = [.. adjustments.Select(adjustment => found[adjustment][index])];
            OverlapGap? gap = findings.MaxBy(finding => finding.Gap?.Share ?? 0)?.Gap;
            var answer = new CausalEffect
            {
                Parts = [.. Causes.Named(Table.Graph.Variables).Zip(setting.Select(level => level.Text))],
                Value = setting is [var only] ? only.Number : null,
                Effect = Table.Graph.Variables[Effect],
                Outcome = Outcome.Name,
                Step = Table is SeriesTable ? Step : null,
                Delay = (Table as SeriesTable)?.Interval * Step,
                Observed = curve?[index].Value ?? (rows > 0 ? sum / rows : null),
                Rows = hasNumber ? null : (int)rows,
                Overall = overall.Value,
                AdjustedFor = adjustedFor,
                IsIdentified = identification.IsIdentified,
                HasNoEffect = identification.IsNoEffect,
                MayHaveNoEffect = adjustments.Contains(Adjustment.NoEffect),
                Caveat = identification.IsNoEffect ? null : EffectSentences.Caveat(Describe(setting), !hasNumber && rows == 0, gap),
            };
            return findings.Length > 0 ? With(answer, findings) : WithoutAdjustment(answer, rows / plain.FitTotal, sum / plain.FitTotal, plain.FitTotal);
        })];
    }

    /// <summary>Such as "Deploy is full and Load is high".</summary>
    private string Describe(CauseLevel[] setting) => EffectText.All([.. Causes.Zip(setting, (cause, level) =>
        $"{Table.Graph.Variables[cause]} is {(Table.Predictor(cause).IsNumber ? "near " : "")}{level.Text}")]);

    private static CausalEffect With(CausalEffect answer, Finding[] findings)
    {
        Bounds range = Bounds.Around(findings.Select(finding => finding.Interval));
        Bounds change = Bounds.Around(findings.Select(finding => finding.Change));
        return answer with
        {
            Estimate = answer.IsIdentified ? findings[0].Value : null,
            Lower = range.Lower,
            Upper = range.Upper,
            ChangeLower = change.Lower,
            ChangeUpper = change.Upper,
            Estimates = new(findings.Min(finding => finding.Value), findings.Max(finding => finding.Value)),
            Surest = (-findings.Min(finding => finding.Change.Upper), findings.Max(finding => finding.Change.Lower)),
        };
    }

    // Manski's bounds, which hold in any graph: the rows that have the level keep their outcome, and the others may have any.
    private CausalEffect WithoutAdjustment(CausalEffect answer, double shareAtLevel, double shareWithOutcome, double rows)
    {
        if (!Outcome.IsRate || answer.Rows is null)
        {
            return answer with { Estimates = new(answer.Overall, answer.Overall) };
        }

        double most = Math.Min(1, shareWithOutcome + 1 - shareAtLevel);
        double lower = UncertainMean.OfShare(shareWithOutcome, rows).Interval(isRate: true).Lower;
        double upper = UncertainMean.OfShare(most, rows).Interval(isRate: true).Upper;
        return answer with
        {
            Lower = lower,
            Upper = upper,
            ChangeLower = lower - answer.Overall,
            ChangeUpper = upper - answer.Overall,
            Estimates = new(answer.Overall, answer.Overall),
        };
    }

    private static (double Rows, double Sum) Counted(StudyRows plain, CauseLevel[] setting)
    {
        double[] values = Array.ConvertAll(setting, level => level.Value);
        double rows = 0;
        double sum = 0;
        for (int row = 0; row < plain.Count; row++)
        {
            double weight = plain.Has(row, values) ? plain.FitWeights[row] : 0;
            rows += weight;
            sum += weight * plain.Response[row];
        }

        return (rows, sum);
    }

    private int[] PlacesOf(Adjustment adjustment) => [.. Enumerable.Range(0, Nodes.Length).Where(place => adjustment.Causes.Contains(Nodes[place]))];

    private StudyColumns Columns(Adjustment adjustment) =>
        Table.Columns(Array.ConvertAll(PlacesOf(adjustment), place => Causes[place]), adjustment.Given, Effect, Outcome, Step);

    private double[][] ValuesOf(Adjustment adjustment) => Array.ConvertAll(Settings, setting => Array.ConvertAll(PlacesOf(adjustment), place => setting[place].Value));

    private Dictionary<Adjustment, Finding[]> FindAll(Adjustment[] adjustments, UncertainMean overall, RunContext context)
    {
        var findings = new Finding[adjustments.Length][];
        context.For(adjustments.Length, index => findings[index] = Find(adjustments[index], overall, context));
        return adjustments.Zip(findings).ToDictionary();
    }

    private Finding[] Find(Adjustment adjustment, UncertainMean overall, RunContext context)
    {
        if (adjustment.IsNoEffect)
        {
            return Array.ConvertAll(Settings, _ => new Finding(overall.Value, overall.Interval(Outcome.IsRate), default, null));
        }

        double[][] values = ValuesOf(adjustment);
        StudyRows[] draws = [.. Table.Filled(Columns(adjustment), Outcome, context).Select(columns => new StudyRows(columns))];
        RequireRows(draws[0]);
        AdjustedMean[] means = Array.ConvertAll(draws, rows => new AdjustedMean(rows, context));
        OverlapGap?[] gaps = OverlapGap.Of(draws[0], values);

        // What is never negative, such as a latency, has no negative mean.
        double floor = Array.Exists(draws[0].Response, value => value < 0) ? double.NegativeInfinity : 0;
        return [.. values.Select((setting, index) =>
        {
            context.ThrowIfCancelled();
            UncertainMean mean = UncertainMean.Pooled(Array.ConvertAll(means, own => own.At(setting)));
            Bounds interval = mean.Interval(Outcome.IsRate).NoLowerThan(floor);
            Bounds change = mean.ChangeInterval(Outcome.IsRate, overall.Value).NoLowerThan(floor - overall.Value);
            return new Finding(Math.Max(floor, mean.Value), interval, change, gaps[index]);
        })];
    }

    // Only the adjustments with the lowest and the highest answers bound a range.
    private Adjustment[] Screened(IReadOnlyList<Adjustment> adjustments, RunContext context) =>
    [
        .. adjustments.GroupBy(adjustment => new Adjustment(adjustment.Causes, [])).SelectMany(alike =>
        {
            Adjustment[] own = [.. alike];
            if (own.Length <= MostUnscreened)
            {
                return own;
            }

            StudyColumns columns = Columns(alike.Key with { Given = [.. own.SelectMany(adjustment => adjustment.Given).Distinct().Order()] });
            int[][] places = Array.ConvertAll(own, adjustment => PlacesIn(columns, adjustment));
            return AdjustmentScreen.Extremes(columns, places, ValuesOf(alike.Key), context).Select(index => own[index]);
        }),
    ];

    private int[] PlacesIn(StudyColumns columns, Adjustment adjustment)
    {
        HashSet<string> names = [.. Table.NamesOf(adjustment.Given)];
        IEnumerable<int> given = Enumerable.Range(0, columns.Given.Length).Where(place => names.Contains(columns.Given[place].Name));
        return [.. Enumerable.Range(0, columns.Causes.Length), .. given.Select(place => columns.Causes.Length + place)];
    }

    private static void RequireRows(StudyRows rows)
    {
        if (rows.FitTotal < FewestRows)
        {
            IEnumerable<string> names = rows.Predictors.Append(rows.Columns.Response).Select(column => column.Name);
            throw new CausalDiscoveryException(
                "TooFewRows",
                FaultKind.InvalidData,
                $"Only {Plural.Of((int)rows.FitTotal, "row")} can be used with a value in all of {Names.List(names)}, "
                + $"and an effect takes {FewestRows} at least. Give more rows.");
        }
    }

    // What one adjustment says of one setting.
    private sealed record Finding(double Value, Bounds Interval, Bounds Change, OverlapGap? Gap);
}
