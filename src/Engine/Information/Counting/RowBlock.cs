namespace CausalDiscovery.Information;

/// <summary>Rows of one weight that the kernels take in one go. The first row's number is a multiple of <see cref="Alignment"/>.</summary>
internal readonly record struct RowBlock(int First, int Length, int Weight)
{
    /// <summary>A block's indexes and masks fit the first-level cache.</summary>
    public const int MaxLength = 1 << 13;

    public const int MaxWords = MaxLength / Bits.PerWord;

    /// <summary>The rows of the widest vector of bits.</summary>
    public const int Alignment = BitCounts.WordsPerVector * Bits.PerWord;

    /// <summary>Where the block starts in a bit set.</summary>
    public int FirstWord => Bits.WordOf(First);

    /// <summary>The block's length in a bit set, padded to whole vectors.</summary>
    public int Words => Bits.WordOf(Align(Length));

    /// <summary>Rounds up to a multiple of <see cref="Alignment"/>.</summary>
    public static int Align(int rows) => (rows + Alignment - 1) & ~(Alignment - 1);
}
