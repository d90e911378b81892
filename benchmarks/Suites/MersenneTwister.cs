using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace CausalDiscovery.Suites;

/// <summary>
/// MT19937 (Matsumoto and Nishimura 1998), seeded from text as Python's random.Random is.
/// The other programs' recorded scores are for tables drawn from these very numbers.
/// </summary>
internal sealed class MersenneTwister
{
    private const int Words = 624;
    private const int Middle = 397;
    private const uint TopBit = 0x8000_0000;

    private readonly uint[] _state = new uint[Words];
    private int _next = Words;

    public MersenneTwister(string seed)
    {
        _state[0] = 19_650_218;
        for (int word = 1; word < Words; word++)
        {
            _state[word] = (1_812_433_253 * FoldedBefore(word)) + (uint)word;
        }

        uint[] key = Key(seed);
        int at = 1;
        for (int step = 0; step < Math.Max(Words, key.Length); step++)
        {
            int place = step % key.Length;
            _state[at] = (_state[at] ^ (1_664_525 * FoldedBefore(at))) + key[place] + (uint)place;
            at = Advance(at);
        }

        for (int step = 1; step < Words; step++)
        {
            _state[at] = (_state[at] ^ (1_566_083_941 * FoldedBefore(at))) - (uint)at;
            at = Advance(at);
        }

        _state[0] = TopBit;
    }

    /// <summary>From 0 up to 1, with 53 random bits.</summary>
    public double NextDouble()
    {
        long high = NextWord() >> 5;
        long low = NextWord() >> 6;
        return ((high << 26) + low) / (double)(1L << 53);
    }

    // The text and its hash are read as one long number, which is cut into words from its low end.
    private static uint[] Key(string seed)
    {
        byte[] text = Encoding.UTF8.GetBytes(seed);
        byte[] padding = new byte[(4 - (text.Length % 4)) % 4];
        byte[] number = [.. padding, .. text, .. SHA512.HashData(text)];
        return [.. number.Chunk(4).Select(word => BinaryPrimitives.ReadUInt32BigEndian(word)).Reverse()];
    }

    private uint FoldedBefore(int word) => _state[word - 1] ^ (_state[word - 1] >> 30);

    private int Advance(int word)
    {
        if (word + 1 < Words)
        {
            return word + 1;
        }

        _state[0] = _state[^1];
        return 1;
    }

    private uint NextWord()
    {
        if (_next == Words)
        {
            Twist();
        }

        uint word = _state[_next++];
        word ^= word >> 11;
        word ^= (word << 7) & 0x9D2C_5680;
        word ^= (word << 15) & 0xEFC6_0000;
        return word ^ (word >> 18);
    }

    private void Twist()
    {
        for (int word = 0; word < Words; word++)
        {
            uint joined = (_state[word] & TopBit) | (_state[(word + 1) % Words] & ~TopBit);
            _state[word] = _state[(word + Middle) % Words] ^ (joined >> 1) ^ (joined % 2 * 0x9908_B0DF);
        }

        _next = 0;
    }
}
