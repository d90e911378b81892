using System.Globalization;

namespace CausalDiscovery.Data;

/// <summary>Makes one level of the spellings that mean the same, and puts the levels in order: numbers by value, then words.</summary>
internal sealed class LevelMerger
{
    private const int LongestCode = 2;

    // Short values that are words or their initials, whose case means nothing.
    private static readonly string[][] ShortWords = [["Y", "N", "U"], ["J", "N"], ["T", "F"], ["M", "F", "U", "X"], ["NO", "OK", "KO", "ON", "UP", "JA", "SI"]];

    private readonly List<Group> _groups = [];

    /// <param name="spellings">None of them missing. Each gets its <see cref="Spelling.Level"/>.</param>
    /// <param name="areQuantities">False where numbers are labels, so that 1.1 is not 1.10.</param>
    /// <param name="caseSensitive">Null to keep only short codes apart.</param>
    public LevelMerger(List<Spelling> spellings, bool areQuantities, bool? caseSensitive)
    {
        Gather(spellings, areQuantities, foldCase: caseSensitive != true);
        List<Group> clashes = _groups.FindAll(group => group.Texts.Count > 1 && !group.First.IsNumber);
        if (caseSensitive is null && clashes.Count > 0 && AreCodes(spellings))
        {
            KeptApart = clashes.Select(group => group.SortedTexts()).MinBy(texts => texts[0], StringComparer.Ordinal);
            _groups.Clear();
            Gather(spellings, areQuantities, foldCase: false);
        }

        _groups.ForEach(group => group.ChooseName());
        _groups.Sort(Compare);
        foreach (Group group in _groups)
        {
            group.Members.ForEach(member => member.Level = Levels.Count);
            Levels.Add(group.Name);
            Singletons += group.Count == 1 ? 1 : 0;
            if (group.Texts.Count > 1)
            {
                Merged.Add(group.SortedTexts());
            }
        }
    }

    public List<string> Levels { get; } = [];

    /// <summary>The number of levels that one row alone has.</summary>
    public int Singletons { get; }

    /// <summary>The spellings of each level that has several.</summary>
    public List<string[]> Merged { get; } = [];

    /// <summary>An example of codes that differ in case alone and were not merged.</summary>
    public string[]? KeptApart { get; }

    private static bool AreCodes(List<Spelling> spellings) =>
        spellings.TrueForAll(spelling => spelling.Text.Length <= LongestCode)
        && !Array.Exists(ShortWords, words => spellings.TrueForAll(spelling => words.Contains(spelling.Text, StringComparer.OrdinalIgnoreCase)));

    private static int Compare(Group a, Group b) =>
        a.First.IsNumber != b.First.IsNumber ? (a.First.IsNumber ? -1 : 1)
        : a.First.IsNumber && a.First.Number != b.First.Number ? a.First.Number.CompareTo(b.First.Number)
        : string.CompareOrdinal(a.Name, b.Name);

    private static bool MergesByValue(Spelling spelling, bool areQuantities) =>
        spelling.IsNumber && (spelling.Shape & (NumberShape.Code | NumberShape.Unit)) == 0
        && (areQuantities || (spelling.Number == Math.Floor(spelling.Number) && !spelling.Text.AsSpan().ContainsAny('e', 'E')));

    private void Gather(List<Spelling> spellings, bool areQuantities, bool foldCase)
    {
        var byKey = new Dictionary<string, Group>(foldCase ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal);
        foreach (Spelling spelling in spellings)
        {
            // No text starts with a space, so a value's key is never a word's.
            string key = MergesByValue(spelling, areQuantities) ? " " + spelling.Number.ToString(CultureInfo.InvariantCulture)
                : foldCase ? CellText.Gist(spelling.Text) : spelling.Text;
            if (!byKey.TryGetValue(key, out Group? group))
            {
                _groups.Add(byKey[key] = group = new Group());
            }

            group.Members.Add(spelling);
            group.Texts[spelling.Text] = (group.Texts.TryGetValue(spelling.Text, out int count) ? count : 0) + spelling.Count;
            group.Count += spelling.Count;
        }
    }

    private sealed class Group
    {
        public List<Spelling> Members { get; } = [];

        public Dictionary<string, int> Texts { get; } = [];

        public int Count { get; set; }

        public Spelling First => Members[0];

        public string Name { get; private set; } = "";

        public string[] SortedTexts() => [.. Texts.Keys.Order(StringComparer.Ordinal)];

        // The commonest spelling, and of those the first in ordinal order.
        public void ChooseName()
        {
            Name = First.Text;
            foreach (Spelling member in Members)
            {
                int lead = Texts[member.Text] - Texts[Name];
                Name = lead > 0 || (lead == 0 && string.CompareOrdinal(member.Text, Name) < 0) ? member.Text : Name;
            }
        }
    }
}
