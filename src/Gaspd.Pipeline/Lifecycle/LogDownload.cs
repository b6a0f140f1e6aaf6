namespace Gaspd.Pipeline.Lifecycle;

/// <summary>A blob's stream that reports faults of storage, since a reader may take one for a damaged file.</summary>
internal sealed class LogDownload(Stream blob, Action<Exception> report) : Stream
{
    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => blob.Length;

    public override long Position { get => blob.Position; set => blob.Position = value; }

    public override int Read(byte[] buffer, int offset, int count)
    {
        try
        {
            return count == 0 || Position >= Length ? 0 : blob.Read(buffer, offset, count);
        }
        catch (Exception error) when (error is not ArgumentException)
        {
            report(error);
            throw;
        }
    }

    public override long Seek(long offset, SeekOrigin origin) => blob.Seek(offset, origin);

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            blob.Dispose();
        }

        base.Dispose(disposing);
    }
}
