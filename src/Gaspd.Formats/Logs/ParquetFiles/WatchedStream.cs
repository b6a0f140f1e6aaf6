using System.Runtime.CompilerServices;
using Gaspd.Formats.Logs.Bytes;

namespace Gaspd.Formats.Logs.ParquetFiles;

/// <summary>
/// Stops the Parquet library where a damaged file would have it read past the end, or recurse, without limit.
/// </summary>
internal sealed class WatchedStream(Stream inner, CancellationToken cancellation) : ForwardStream
{
    public override bool CanSeek => true;

    public override long Length => inner.Length;

    public override long Position { get => inner.Position; set => inner.Position = value; }

    public override long Seek(long offset, SeekOrigin origin) => inner.Seek(offset, origin);

    public override int Read(Span<byte> buffer) => inner.Read(buffer);

    // The caller waits for the result, so it must not need another thread of the pool.
    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        new(Read(buffer.Span));

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        Task.FromResult(Read(buffer, offset, count));

    public override int ReadByte()
    {
        cancellation.ThrowIfCancellationRequested();
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return inner.ReadByte() is >= 0 and int value
            ? value
            : throw new EndOfStreamException("Its metadata runs past the end.");
    }
}
