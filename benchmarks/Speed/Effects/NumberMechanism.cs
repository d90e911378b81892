namespace CausalDiscovery.Benchmarks;

/// <summary>How one variable of the numeric suite follows from its causes. Its first use fixes the means and spreads that it standardises by.</summary>
internal sealed class NumberMechanism
{
    private static readonly Func<double, double>[] Shapes = [x => x, x => Math.Tanh(1.5 * x), x => Math.Max(0, x), Math.Abs, x => Math.Exp(-x * x)];

    private readonly SeededRandom _dice;
    private readonly string _family;
    private readonly Func<double[][], int, double[]>[] _signals;
    private readonly double _gain;
    private readonly double _explained;
    private readonly bool _isHalfZeros;
    private readonly bool _hasLongTail;
    private readonly Standardiser _scale = new();

    public NumberMechanism(string family, NumberMechanism[] causes, SeededRandom dice)
    {
        _dice = dice;
        _family = family;
        Levels = family == "mixed" && dice.NextDouble() < 0.5 ? 2 + dice.Next(3) : 0;
        _signals = [.. Enumerable.Range(0, Math.Max(1, Levels - 1)).Select(_ => DrawSignal(causes))];
        _gain = Between(1, 2);
        _explained = causes.Length == 0 ? 0 : family == "tight" ? Between(0.85, 0.97) : Between(0.4, 0.85);
        double look = Levels == 0 && family is "skewed" or "mixed" ? dice.NextDouble() : 1;
        _isHalfZeros = family == "skewed" && look < 0.2;
        _hasLongTail = look is >= 0.2 and < 0.7;
    }

    /// <summary>0 for a number.</summary>
    public int Levels { get; }

    /// <summary>The noise of each row, for each level of a category.</summary>
    public double[][] Noise(int rows, SeededRandom random)
    {
        return [.. Enumerable.Range(0, Math.Max(1, Levels)).Select(_ => Enumerable.Range(0, rows).Select(_ => Draw()).ToArray())];

        double Draw()
        {
            double exponential = -Math.Log(1 - random.NextDouble());
            return Levels > 0 ? -Math.Log(exponential)
                : _family == "skewed" ? exponential - 1
                : Math.Sqrt(2 * exponential) * Math.Cos(2 * Math.PI * random.NextDouble());
        }
    }

    public double[] Values(double[][] causes, double[][] noise)
    {
        double[][] signals = Array.ConvertAll(_signals, signal => signal(causes, noise[0].Length));
        if (Levels > 0)
        {
            return [.. Enumerable.Range(0, noise[0].Length).Select(row => (double)Winner(row))];
        }

        double[] values = _scale.Of([.. signals[0].Zip(noise[0], (signal, own) => (Math.Sqrt(_explained) * signal) + (Math.Sqrt(1 - _explained) * own))]);
        return _isHalfZeros ? Array.ConvertAll(values, value => Math.Max(0, value)) : values;

        int Winner(int row)
        {
            (int Level, double Pull) best = (0, noise[0][row]);
            for (int level = 1; level < Levels; level++)
            {
                double pull = (_gain * signals[level - 1][row]) + noise[level][row];
                best = pull > best.Pull ? (level, pull) : best;
            }

            return best.Level;
        }
    }

    /// <summary>A number as the table shows it.</summary>
    public double Shown(double value) => _hasLongTail ? 100 * Math.Exp(value) : value;

    public double FromShown(double shown) => _hasLongTail ? Math.Log(shown / 100) : shown;

    private double Between(double low, double high) => low + ((high - low) * _dice.NextDouble());

    private Func<double, double> DrawShape(NumberMechanism cause)
    {
        double[] ofLevel = [.. Enumerable.Range(0, cause.Levels).Select(level => level + Between(-0.3, 0.3))];
        _dice.Shuffle<double>(ofLevel);
        return cause.Levels > 0 ? level => ofLevel[(int)level] : Shapes[_dice.Next(_family == "curved" ? 5 : _family == "mixed" ? 3 : 1)];
    }

    private Func<double[][], int, double[]> DrawSignal(NumberMechanism[] causes)
    {
        Func<double, double>[] shapes = Array.ConvertAll(causes, DrawShape);
        bool multiplies = _family == "curved" && causes.Length > 1 && _dice.NextDouble() < 0.3;
        double[] weights = [.. Enumerable.Range(0, causes.Length + 1).Select(_ => Between(0.5, 1.5) * ((2 * _dice.Next(2)) - 1))];
        Standardiser[] scales = [.. Enumerable.Range(0, causes.Length + 2).Select(_ => new Standardiser())];
        return (columns, rows) =>
        {
            List<double[]> terms = [.. columns.Select((column, place) => scales[place].Of(Array.ConvertAll(column, shapes[place].Invoke)))];
            if (multiplies)
            {
                terms.Add(scales[^2].Of([.. terms[0].Zip(terms[1], (a, b) => Math.Tanh(a) * Math.Tanh(b))]));
            }

            var sums = new double[rows];
            for (int place = 0; place < terms.Count; place++)
            {
                Models.VectorMath.AddScaled(sums, terms[place], weights[place]);
            }

            return scales[^1].Of(sums);
        };
    }

    private sealed class Standardiser
    {
        private (double Mean, double Spread)? _first;

        public double[] Of(double[] values)
        {
            _first ??= (values.Average(), KnownNumbers.Spread(values));
            (double mean, double spread) = _first.Value;
            return Array.ConvertAll(values, value => spread > 0 ? (value - mean) / spread : 0);
        }
    }
}
