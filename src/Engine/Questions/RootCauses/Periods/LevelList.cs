using CausalDiscovery.Data;

namespace CausalDiscovery.Incidents;

/// <summary>The baseline's levels, and after them the new ones. Another case, or another way to write a number, is no new level.</summary>
internal sealed class LevelList
{
    private readonly List<string> _levels;
    private readonly Dictionary<string, int> _exact = [];
    private readonly Dictionary<string, int> _byGist = new(StringComparer.OrdinalIgnoreCase);
    private readonly double[]? _numbers;

    /// <param name="numbers">The levels' values, if they are quantities.</param>
    public LevelList(IReadOnlyList<string> levels, double[]? numbers)
    {
        _levels = [.. levels];
        _numbers = numbers;
        for (int level = 0; level < levels.Count; level++)
        {
            _exact[levels[level]] = level;
            _byGist.TryAdd(CellText.Gist(levels[level]), level);
        }
    }

    public int PositionOf(string level)
    {
        if (_exact.TryGetValue(level, out int position))
        {
            return position;
        }

        position = _numbers is not null && NumberText.TryParse(level, out double number, out _)
            ? Array.IndexOf(_numbers, number)
            : _byGist.GetValueOrDefault(CellText.Gist(level), -1);
        if (position < 0)
        {
            position = _levels.Count;
            _levels.Add(level);
        }

        _exact[level] = position;
        return position;
    }

    public string[] ToArray() => [.. _levels];
}
