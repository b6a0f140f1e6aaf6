namespace Gaspd.Formats.Logs.Bytes;

/// <summary>
/// One layer of a file, packed or unpacked. It shows its first bytes before they are read, and holds the limits on
/// bytes.
/// </summary>
internal sealed class Content : ForwardStream
{
    private const int HeadBytes = 80 << 10;

    private readonly Stream inner;
    private readonly ReadContext context;
    private readonly Content file;
    private ReadOnlyMemory<byte> head;
    private long taken;

    /// <param name="inner">The bytes. The stream stays open.</param>
    /// <param name="context">The read.</param>
    /// <param name="outer">The layer that these bytes come out of, if any.</param>
    public Content(Stream inner, ReadContext context, Content? outer = null)
    {
        this.inner = inner;
        this.context = context;
        file = outer?.file ?? this;
        var first = new byte[HeadBytes];
        int length = 0;
        while (length < first.Length && Take(first.AsSpan(length)) is > 0 and int read)
        {
            length += read;
        }

        head = first.AsMemory(0, length);
    }

    /// <summary>The first bytes: enough to tell the format by. Valid until the first read.</summary>
    public ReadOnlySpan<byte> Head => head.Span;

    public void SkipInHead(int bytes) => head = head[bytes..];

    public override int Read(Span<byte> buffer)
    {
        if (head.IsEmpty)
        {
            return Take(buffer);
        }

        int length = Math.Min(buffer.Length, head.Length);
        Head[..length].CopyTo(buffer);
        head = head[length..];
        return length;
    }

    /// <summary>Refuses a file that, from what has been read of it, unpacks to so many bytes.</summary>
    public void RequireUnpacked(long bytes) => context.Limits.RequireUnpacked(bytes, file.taken);

    /// <summary>
    /// Copies the content to a temporary file, for the formats that are read from their end. Disposing deletes it.
    /// </summary>
    public FileStream Spool() => TemporaryFile.Create(CopyTo);

    private int Take(Span<byte> buffer)
    {
        context.Cancellation.ThrowIfCancellationRequested();
        int read = inner.Read(buffer);
        taken += read;
        RequireUnpacked(taken);
        return read;
    }
}
