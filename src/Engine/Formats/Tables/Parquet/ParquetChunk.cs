using System.Buffers;
using System.Globalization;
using System.Numerics;
using System.Text;
using System.Text.Unicode;
using Parquet;
using Parquet.Data;
using Parquet.File.Values.Primitives;
using Parquet.Schema;

namespace CausalDiscovery.Formats;

/// <summary>
/// One column of a row group, which gives its cells row by row. Parquet stores a slot for each value, null or empty list:
/// the slot's definition level tells whether it has a value, and a repetition level of 0 starts a row.
/// </summary>
internal sealed class ParquetChunk
{
    private const int MostSharedTexts = 20_000;

    private readonly Func<int, string?> _textOf;
    private readonly bool[] _hasValue;
    private readonly bool[]? _startsRow;
    private int _slot;
    private int _value;

    private ParquetChunk(Func<int, string?> textOf, bool[] hasValue, bool[]? startsRow)
    {
        _textOf = textOf;
        _hasValue = hasValue;
        _startsRow = startsRow;
    }

    public static ParquetChunk Read(ParquetRowGroupReader group, DataField field, CancellationToken cancellation)
    {
        var load = new Loader(group, field, cancellation);
        Type type = field.ClrType;
        return Type.GetTypeCode(type) switch
        {
            TypeCode.Int32 or TypeCode.Int64 when TicksPerUnit(field) is { } ticks => type == typeof(int)
                ? load.Values<int>(time => TimeOfDay(time * ticks))
                : load.Values<long>(time => TimeOfDay(time * ticks)),
            TypeCode.Boolean => load.Values<bool>(),
            TypeCode.SByte => load.Values<sbyte>(),
            TypeCode.Byte => load.Values<byte>(),
            TypeCode.Int16 => load.Values<short>(),
            TypeCode.UInt16 => load.Values<ushort>(),
            TypeCode.Int32 => load.Values<int>(),
            TypeCode.UInt32 => load.Values<uint>(),
            TypeCode.Int64 => load.Values<long>(),
            TypeCode.UInt64 => load.Values<ulong>(),
            TypeCode.Single => load.Values<float>(),
            TypeCode.Double => load.Values<double>(),
            TypeCode.Decimal => load.Values<decimal>(number => number.ToString("0.############################", CultureInfo.InvariantCulture)),
            TypeCode.DateTime => load.Values<DateTime>(),
            _ when type == typeof(ReadOnlyMemory<char>) => load.Texts<char>(text => text.ToString()),
            _ when type == typeof(ReadOnlyMemory<byte>) => load.Texts<byte>(TextOfBytes),
            _ when type == typeof(BigDecimal) => load.Values<BigDecimal>(TextOfDecimal),
            _ when type == typeof(Half) => load.Values<Half>(),
            _ when type == typeof(Guid) => load.Values<Guid>(),
            _ when type == typeof(Interval) => load.Values<Interval>(Seconds),
            _ => throw new NotSupportedException($"Its type, {type.Name}, is not supported."),
        };
    }

    /// <summary>The next row's cell, with the items of a list joined.</summary>
    public string? NextCell() => _startsRow is null ? NextSlot() : string.Join(ValueText.ListSeparator, NextItems());

    /// <summary>The next row's slots. A list that is null or empty has one, without a value.</summary>
    public List<string?> NextItems()
    {
        List<string?> items = [NextSlot()];
        while (_slot < _hasValue.Length && !_startsRow![_slot])
        {
            items.Add(NextSlot());
        }

        return items;
    }

    // Null unless the whole numbers are times of day.
    private static double? TicksPerUnit(DataField field) => (field as TimeDataField)?.Precision switch
    {
        TimeUnitPrecision.Millis => TimeSpan.TicksPerMillisecond,
        TimeUnitPrecision.Micros => TimeSpan.TicksPerMicrosecond,
        TimeUnitPrecision.Nanos => 1.0 / TimeSpan.NanosecondsPerTick,
        _ => null,
    };

    private static string? TimeOfDay(double ticks) =>
        ValueText.Of(ticks is >= 0 and < TimeSpan.TicksPerDay ? new TimeOnly((long)ticks) : TimeSpan.FromTicks((long)ticks));

    // Older writers do not mark their text as such.
    private static string TextOfBytes(ReadOnlyMemory<byte> bytes) =>
        Utf8.IsValid(bytes.Span) && !ForeignFile.LooksBinary(bytes.Span) ? Encoding.UTF8.GetString(bytes.Span) : Convert.ToHexString(bytes.Span);

    // Without the zeros that fill its scale, since 1.500 could be taken for thousands.
    private static string TextOfDecimal(BigDecimal number)
    {
        string digits = BigInteger.Abs(number.UnscaledValue).ToString(CultureInfo.InvariantCulture).PadLeft(number.Scale + 1, '0');
        string text = digits.Insert(digits.Length - number.Scale, ".").TrimEnd('0').TrimEnd('.');
        return number.UnscaledValue.Sign < 0 ? "-" + text : text;
    }

    private static string? Seconds(Interval interval)
    {
        const double DaysPerMonth = 365.25 / 12;
        double days = (interval.Months * DaysPerMonth) + interval.Days;
        return ValueText.Of((days * TimeSpan.FromDays(1).TotalSeconds) + (interval.Millis / 1000.0));
    }

    private string? NextSlot() => _hasValue[_slot++] ? _textOf(_value++) : null;

    private sealed class Loader(ParquetRowGroupReader group, DataField field, CancellationToken cancellation)
    {
        private readonly int _slots = checked((int)group.GetMetadata(field)!.MetaData!.NumValues);

        public ParquetChunk Values<T>(Func<T, string?>? textOf = null)
            where T : struct
        {
            var values = new T[_slots];
            textOf ??= value => ValueText.Of(value);
            return Fill(values, index => textOf(values[index]));
        }

        // The values of a dictionary share their memory, and so can share their text.
        public ParquetChunk Texts<T>(Func<ReadOnlyMemory<T>, string> textOf)
        {
            var values = new ReadOnlyMemory<T>[_slots];
            var texts = new string[_slots];
            ParquetChunk chunk = Fill(values, LookUpIn(texts));
            var shared = new Dictionary<ReadOnlyMemory<T>, string>();
            for (int i = 0; i < values.Length; i++)
            {
                texts[i] = shared.GetValueOrDefault(values[i]) ?? textOf(values[i]);
                if (shared.Count < MostSharedTexts)
                {
                    shared[values[i]] = texts[i];
                }
            }

            return chunk;
        }

        private static Func<int, string?> LookUpIn(string[] texts) => index => texts[index];

        private ParquetChunk Fill<T>(T[] values, Func<int, string?> textOf)
            where T : struct
        {
            int[] levels = ArrayPool<int>.Shared.Rent(checked(2 * _slots));
            Array.Clear(levels);
            Memory<int> definitions = levels.AsMemory(0, _slots), repetitions = levels.AsMemory(_slots, _slots);
            bool isList = field.MaxRepetitionLevel > 0;
            Memory<int>? repetitionsOfList = isList ? repetitions : default(Memory<int>?);
            ParquetTableReader.Await(() => group.ReadRawAsync<T>(field, values, definitions, repetitionsOfList, cancellation).AsTask());
            bool[] hasValue = WhereLevelIs(field.MaxDefinitionLevel, definitions.Span);
            bool[]? startsRow = isList ? WhereLevelIs(0, repetitions.Span) : null;
            ArrayPool<int>.Shared.Return(levels);
            int rows = startsRow?.Count(starts => starts) ?? _slots;
            return rows == group.RowCount
                ? new(textOf, hasValue, startsRow)
                : throw new InvalidDataException("It has another number of rows than its row group.");
        }

        private static bool[] WhereLevelIs(int level, ReadOnlySpan<int> levels)
        {
            var matches = new bool[levels.Length];
            for (int i = 0; i < levels.Length; i++)
            {
                matches[i] = levels[i] == level;
            }

            return matches;
        }
    }
}
