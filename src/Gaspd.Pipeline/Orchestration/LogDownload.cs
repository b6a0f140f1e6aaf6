using System.Runtime.ExceptionServices;
using Azure.Storage.Blobs.Models;
using Gaspd.Core;
using Gaspd.Formats.Logs;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;

namespace Gaspd.Pipeline.Orchestration;

/// <summary>
/// A log as it streams from its blob. It remembers a fault of storage, which a reader may take for a damaged file.
/// </summary>
internal sealed class LogDownload(Stream blob) : Stream
{
    private ExceptionDispatchInfo? fault;

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => blob.Length;

    public override long Position { get => blob.Position; set => blob.Position = value; }

    /// <summary>
    /// Null if the blob is gone, or has other content now. A new version with the same content serves as well.
    /// </summary>
    /// <exception cref="BadInputException">The log cannot be used.</exception>
    public static async Task<LogFile?> ReadAsync(LogBlobs logs, Run run, CancellationToken cancellation)
    {
        Upload upload = run.Upload;
        if (await logs.FindAsync(upload.Name, cancellation) is not BlobProperties blob)
        {
            return null;
        }

        if (LogBlobs.Unquoted(blob.ETag) != upload.ETag
            && (upload = await logs.IdentifyAsync(upload.Name, blob, cancellation)).Content != run.Upload.Content)
        {
            return null;
        }

        await using Stream content = await logs.OpenAsync(upload, cancellation);
        await using var download = new LogDownload(content);
        try
        {
            return await LongWork.RunAsync(
                () => LogReader.Read(download, upload.FileName, run.Options.Log, cancellation), cancellation);
        }
        finally
        {
            download.fault?.Throw();
        }
    }

    public override int Read(byte[] buffer, int offset, int count)
    {
        try
        {
            return count == 0 || Position >= Length ? 0 : blob.Read(buffer, offset, count);
        }
        catch (Exception error) when (error is not ArgumentException)
        {
            fault = ExceptionDispatchInfo.Capture(error);
            throw;
        }
    }

    public override long Seek(long offset, SeekOrigin origin) => blob.Seek(offset, origin);

    public override void Flush()
    {
    }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
