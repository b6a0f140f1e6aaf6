using System.IO.Compression;
using Gaspd.Core;

namespace Gaspd.Formats.Logs.Bytes;

/// <summary>
/// Unpacks gzip, and refuses a file that is cut off. <see cref="GZipStream"/> ends quietly there unless a process-wide
/// switch is set, so one stray byte is fed after the file: a whole file ignores it, and a cut one uses it or asks for
/// more.
/// </summary>
internal sealed class GzipContent : ForwardStream
{
    private readonly Feed feed;
    private readonly GZipStream gzip;
    private bool ended;

    public GzipContent(Stream packed)
    {
        feed = new Feed(packed);
        gzip = new GZipStream(feed, CompressionMode.Decompress);
    }

    public override int Read(Span<byte> buffer)
    {
        if (ended || buffer.IsEmpty)
        {
            return 0;
        }

        try
        {
            int read = gzip.Read(buffer);
            ended = read == 0;
            return read > 0 && feed.PastEnd ? throw CutOff() : read;
        }
        catch (InvalidDataException error) when (!feed.Faulted)
        {
            throw feed.PastEnd
                ? CutOff()
                : new BadInputException("The gzip file is damaged. Pack or copy it again.", error);
        }
    }

    protected override void Dispose(bool disposing)
    {
        gzip.Dispose();
        feed.Dispose();
        base.Dispose(disposing);
    }

    private static BadInputException CutOff() =>
        new("The gzip file is cut off (truncated), and a partial log is never used. Download or copy it again.");

    private sealed class Feed(Stream packed) : ForwardStream
    {
        private const byte Stray = 0xFF;

        public bool PastEnd { get; private set; }

        /// <summary>Whether the packed stream threw. That is no fault of the file.</summary>
        public bool Faulted { get; private set; }

        public override int Read(Span<byte> buffer)
        {
            if (PastEnd)
            {
                throw CutOff();
            }

            Faulted = true;
            int read = packed.Read(buffer);
            Faulted = false;
            if (read > 0)
            {
                return read;
            }

            PastEnd = true;
            buffer[0] = Stray;
            return 1;
        }
    }
}
