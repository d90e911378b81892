namespace CausalDiscovery.Data;

/// <summary>Brings the units of one column to the smallest of them.</summary>
internal sealed class UnitScale
{
    private const decimal Ki = 1024;

    // In each family, the spellings of a unit and its size. A column takes the first family that has all its units,
    // so m is a minute beside s, and a metre beside km.
    private static readonly Family Time = new(
        ("ns nsec nanosecond", 1e-9m), ("us µs μs usec microsecond", 1e-6m), ("ms msec millisecond", 1e-3m),
        ($"s sec sek seg second sekunde sekunden seconde segundo {QuantityText.LongClock} {QuantityText.ShortClock}", 1),
        ("m min minute minuten minuto", 60), ("h hr hour std stunde stunden heure hora", 3600),
        ("d day tag tage jour día", 86_400), ("w wk week woche wochen", 604_800), ("month", 2_629_800), ("y yr year", 31_557_600));

    private static readonly Family[] Families =
    [
        Time,
        new(("B byte", 1), ("kB", 1e3m), ("MB", 1e6m), ("GB", 1e9m), ("TB", 1e12m)) { NeedsUnit = "kB" },
        new(("k K", 1e3m), ("M", 1e6m), ("bn", 1e9m)) { BareSize = 1 },
        new(("B byte", 1), ("K KB Ki KiB Ko", Ki), ("M MB Mi MiB Mo", Ki * Ki), ("G GB Gi GiB Go", Ki * Ki * Ki),
            ("T TB Ti TiB To", Ki * Ki * Ki * Ki), ("PB PiB", Ki * Ki * Ki * Ki * Ki))
        {
            BareSize = 1,
        },
        new(("B/s", 1), ("KB/s KiB/s", Ki), ("MB/s MiB/s", Ki * Ki), ("GB/s GiB/s", Ki * Ki * Ki)),
        new(("bps bit/s", 1), ("kbps kbit/s", 1e3m), ("Mbps Mbit/s", 1e6m), ("Gbps Gbit/s", 1e9m)),
        new(("Hz", 1), ("kHz", 1e3m), ("MHz", 1e6m), ("GHz", 1e9m)),
        new(("nm", 1e-9m), ("µm μm", 1e-6m), ("mm", 1e-3m), ("cm", 1e-2m), ("m", 1), ("km", 1e3m), ("in", 0.0254m), ("ft", 0.3048m), ("mi mile", 1609.344m)),
        new(("µg μg mcg", 1e-6m), ("mg", 1e-3m), ("g", 1), ("kg", 1e3m), ("t", 1e6m), ("oz", 28.349523125m), ("lb lbs", 453.59237m)),
        new(("ml", 1e-3m), ("cl", 1e-2m), ("dl", 1e-1m), ("l L", 1)),
        new(("mW", 1e-3m), ("W", 1), ("kW", 1e3m), ("MW", 1e6m)),
        new(("Wh", 1), ("kWh", 1e3m), ("MWh", 1e6m)),
        new(("mV", 1e-3m), ("V", 1), ("kV", 1e3m)),
        new(("mA", 1e-3m), ("A", 1)),
        new(("Pa", 1), ("hPa mbar", 1e2m), ("kPa", 1e3m), ("bar", 1e5m), ("MPa", 1e6m)),
        new(("km/h kph", 1), ("m/s", 3.6m), ("mph", 1.609344m)),
        new(("°C ℃", 1)),
        new(("°F", 1)),
        new(("°", 1)),
        new(("dB", 1)),
        new(("dBm", 1)),
        new(("rpm", 1)),
        new(("px", 1)),
    ];

    private readonly Family? _family;
    private readonly decimal _smallest = 1;

    private UnitScale(string unit) => Unit = unit;

    private UnitScale(Family family, string[] units)
    {
        string smallest = units.MinBy(family.SizeOf)!;
        Unit = QuantityText.IsClock(smallest) ? QuantityText.Seconds : smallest;
        _family = family;
        _smallest = family.SizeOf(smallest)!.Value;
        Converts = Array.Exists(units, unit => family.SizeOf(unit) != _smallest);
    }

    /// <summary>The unit that the column's numbers end in.</summary>
    public string Unit { get; }

    /// <summary>The column has units of several sizes.</summary>
    public bool Converts { get; }

    public static bool Knows(string unit) => Array.Exists(Families, family => family.SizeOf(unit) is not null);

    public static double? SecondsIn(string unit) => (double?)Time.SizeOf(unit);

    /// <summary>Null if the units do not measure one thing, or if it is unclear which of them the bare numbers have.</summary>
    /// <param name="hasBareNumbers">Some numbers other than zero have no unit.</param>
    public static UnitScale? For(IEnumerable<string> spelledUnits, bool hasBareNumbers)
    {
        string[] units = [.. spelledUnits.Distinct().Order(StringComparer.Ordinal)];
        Family? family = Array.Find(Families, family => family.Has(units));
        if (family is null)
        {
            bool isOneWord = Array.TrueForAll(units, unit => unit.TrimEnd('s').Equals(units[0].TrimEnd('s'), StringComparison.OrdinalIgnoreCase));
            return isOneWord ? new(units[^1]) : null;
        }

        // Beside 4.0K, a bare 512 is in ones. Beside 12 KB alone, it lacks its unit.
        var scale = new UnitScale(family, units);
        bool bareAreOnes = hasBareNumbers && family.BareSize is not null && (scale.Converts || units[0].Length == 1);
        return bareAreOnes ? new(family, ["", .. units]) : hasBareNumbers && scale.Converts ? null : scale;
    }

    /// <summary>A number in <see cref="Unit"/>. The product is a decimal one, so that 1.1 s equals 1100 ms.</summary>
    public static double Convert(double number, decimal factor) =>
        factor == 1 ? number : Math.Abs(number) < 1e9 ? (double)((decimal)number * factor) : number * (double)factor;

    public decimal FactorOf(string? unit) => unit is null || _family is null ? 1 : _family.SizeOf(unit)!.Value / _smallest;

    private sealed class Family
    {
        private readonly Dictionary<string, decimal> _exact = [];
        private readonly Dictionary<string, decimal> _anyCase = new(StringComparer.OrdinalIgnoreCase);

        public Family(params (string Spellings, decimal Size)[] units)
        {
            foreach ((string spellings, decimal size) in units)
            {
                foreach (string spelling in spellings.Split(' '))
                {
                    _exact[spelling] = size;

                    // Case is all that tells single letters apart.
                    if (spelling.Length > 1)
                    {
                        _anyCase[spelling] = size;
                    }
                }
            }
        }

        /// <summary>The size of a number without a unit, where that has one.</summary>
        public decimal? BareSize { get; init; }

        /// <summary>The family is for columns that have this very spelling.</summary>
        public string? NeedsUnit { get; init; }

        public bool Has(string[] units) => (NeedsUnit is null || units.Contains(NeedsUnit)) && Array.TrueForAll(units, unit => SizeOf(unit) is not null);

        public decimal? SizeOf(string unit)
        {
            bool found = _exact.TryGetValue(unit, out decimal size)
                || _anyCase.TryGetValue(unit, out size)
                || (unit is [_, _, .., 's'] && _anyCase.TryGetValue(unit[..^1], out size));
            return found ? size : unit.Length == 0 ? BareSize : null;
        }
    }
}
