using System.Runtime.CompilerServices;

namespace CausalDiscovery.Data;

/// <summary>The times of a column while it is read. It holds both readings of dates like 01/02/2024, for other dates to settle.</summary>
internal sealed class RawTimes : IDisposable
{
    private readonly NativeList _dayFirst = new(sizeof(long));

    // Null while the two readings agree.
    private NativeList? _monthFirst;
    private bool _fitsDayFirst = true;
    private bool _fitsMonthFirst = true;
    private bool _hasDates;
    private bool _hasBareClocks;

    public long Size => _dayFirst.Size + (_monthFirst?.Size ?? 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(CellTime time)
    {
        if (time.DayFirst != time.MonthFirst)
        {
            _fitsDayFirst &= time.DayFirst != TimeColumn.Missing;
            _fitsMonthFirst &= time.MonthFirst != TimeColumn.Missing;
            _monthFirst ??= Copy(_dayFirst);
        }

        _hasDates |= time.HasDate;
        _hasBareClocks |= !time.HasDate && time.DayFirst != TimeColumn.Missing;
        Append(_dayFirst, time.DayFirst);
        if (_monthFirst is not null)
        {
            Append(_monthFirst, time.MonthFirst);
        }
    }

    /// <summary>Null if no one way of reading fits all the cells.</summary>
    public TimeColumn? ToColumn(string name)
    {
        if (_hasDates == _hasBareClocks || !(_fitsDayFirst || _fitsMonthFirst))
        {
            return null;
        }

        long[] ticks = (_fitsDayFirst ? _dayFirst : _monthFirst!).Longs.ToArray();
        return new(name, ticks, _fitsDayFirst && _fitsMonthFirst ? _monthFirst?.Longs.ToArray() : null) { IsTimeOfDay = _hasBareClocks };
    }

    public void Dispose()
    {
        _dayFirst.Dispose();
        _monthFirst?.Dispose();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Append(NativeList list, long ticks)
    {
        list.Extend(1);
        list.Longs[^1] = ticks;
    }

    private static NativeList Copy(NativeList list)
    {
        var copy = new NativeList(sizeof(long));
        copy.Extend(list.Count);
        list.Longs.CopyTo(copy.Longs);
        return copy;
    }
}
