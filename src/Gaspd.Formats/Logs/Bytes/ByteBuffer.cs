namespace Gaspd.Formats.Logs.Bytes;

/// <summary>Bytes that are gathered, used and cleared, again and again, without allocating.</summary>
internal sealed class ByteBuffer
{
    private byte[] bytes = new byte[64];

    public int Length { get; private set; }

    public ReadOnlySpan<byte> Span => bytes.AsSpan(0, Length);

    public void Clear() => Length = 0;

    public void Set(ReadOnlySpan<byte> text)
    {
        Length = 0;
        Append(text);
    }

    public void Append(ReadOnlySpan<byte> text)
    {
        if (Length + text.Length > bytes.Length)
        {
            Array.Resize(ref bytes, checked(2 * (Length + text.Length)));
        }

        text.CopyTo(bytes.AsSpan(Length));
        Length += text.Length;
    }
}
