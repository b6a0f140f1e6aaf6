using Gaspd.Core;

namespace Gaspd.Formats.Logs.Bytes;

/// <summary>
/// The unread bytes of a stream. A scanner that finds no whole record in them asks for more and starts that record
/// again.
/// </summary>
internal sealed class ByteWindow(Stream stream, LogLimits limits, int capacity = 80 << 10)
{
    private byte[] buffer = new byte[capacity];
    private int start;
    private int end;
    private long linesBefore;

    /// <summary>
    /// What has been consumed stays in place until the next <see cref="Fill"/>, so slices of it are valid that long.
    /// </summary>
    public ReadOnlySpan<byte> Unread => buffer.AsSpan(start, end - start);

    /// <summary>Whether the stream has nothing beyond <see cref="Unread"/>.</summary>
    public bool Ended { get; private set; }

    /// <summary>The line on which the unread bytes start. It is counted on demand: keep it for messages.</summary>
    public long Line => linesBefore + buffer.AsSpan(0, start).Count((byte)'\n') + 1;

    public void Consume(int bytes) => start += bytes;

    /// <summary>Consumes a whole record, which must be within the limit.</summary>
    public void ConsumeRecord(int bytes)
    {
        RequireRecord(bytes);
        start += bytes;
    }

    /// <summary>The last bytes that were consumed.</summary>
    public ReadOnlySpan<byte> Consumed(int bytes) => buffer.AsSpan(start - bytes, bytes);

    /// <summary>Reads on. False only if the end of the stream was known before.</summary>
    public bool Fill()
    {
        if (Ended)
        {
            return false;
        }

        int kept = end - start;
        RequireRecord(kept);
        linesBefore = Line - 1;
        byte[] next = kept > buffer.Length / 2 ? new byte[buffer.Length * 2] : buffer;
        Unread.CopyTo(next);
        (buffer, start) = (next, 0);
        end = kept + stream.ReadAtLeast(buffer.AsSpan(kept), buffer.Length - kept, throwOnEndOfStream: false);
        Ended = end < buffer.Length;
        return true;
    }

    private void RequireRecord(int bytes)
    {
        if (bytes > limits.MaxRecordBytes)
        {
            throw TooLong();
        }
    }

    private BadInputException TooLong() => LogLimits.Exceeded(
        $"The row, tag or record at line {Line} never ends (is a quote left open?) or has",
        limits.MaxRecordBytes,
        "bytes",
        "max-record-bytes");
}
