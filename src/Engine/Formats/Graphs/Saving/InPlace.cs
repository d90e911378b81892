namespace CausalDiscovery.Formats;

/// <summary>Writes into a file, pipe or device that must stay the one that it is.</summary>
internal static class InPlace
{
    /// <summary>Where output is redirected to a file, what was written before stays.</summary>
    public static void Append(string path, byte[] bytes, CancellationToken cancellation)
    {
        using FileStream stream = Open(path, FileMode.Open, cancellation);
        if (stream.CanSeek)
        {
            stream.Seek(0, SeekOrigin.End);
        }

        stream.Write(bytes);
    }

    public static void Overwrite(string path, byte[] bytes, bool mayExist, CancellationToken cancellation)
    {
        using FileStream stream = Open(path, mayExist ? FileMode.OpenOrCreate : FileMode.CreateNew, cancellation);
        if (!stream.CanSeek)
        {
            stream.Write(bytes);
            return;
        }

        // The part past the old end goes first, so that a full disk shows while the old contents are still whole.
        long oldLength = stream.Length;
        int overlap = (int)Math.Min(oldLength, bytes.Length);
        try
        {
            stream.Position = overlap;
            stream.Write(bytes.AsSpan(overlap));
        }
        catch (IOException)
        {
            stream.SetLength(oldLength);
            throw;
        }

        stream.Position = 0;
        stream.Write(bytes.AsSpan(0, overlap));
        if (oldLength > bytes.Length)
        {
            stream.SetLength(bytes.Length);
        }
    }

    // Opening a pipe waits for its reader, and the work may have been stopped meanwhile.
    private static FileStream Open(string path, FileMode mode, CancellationToken cancellation)
    {
        var stream = new FileStream(path, mode, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        if (cancellation.IsCancellationRequested)
        {
            stream.Dispose();
            throw new OperationCanceledException(cancellation);
        }

        return stream;
    }
}
