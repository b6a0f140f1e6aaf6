using System.Text;
using Gaspd.Core.Candidates;
using Gaspd.Core.Logs;
using Gaspd.Core.Overview;
using Gaspd.Core.Search;

namespace Gaspd.Pipeline.Checkpoints;

/// <summary>
/// What the pipeline stores between activities, as compact bytes. Each starts with four letters that say what it is,
/// and a format version. A change of layout needs a new version, and a reader for the old one.
/// </summary>
internal static class Checkpoint
{
    // Version 2 of the overview search's checkpoints adds groups.
    private const byte OverviewVersion = 2;

    private static ReadOnlySpan<byte> LogTag => "GLOG"u8;

    private static ReadOnlySpan<byte> StateTag => "GSTA"u8;

    private static ReadOnlySpan<byte> ArchiveTag => "GARC"u8;

    private static ReadOnlySpan<byte> FrontTag => "GFRO"u8;

    private static ReadOnlySpan<byte> TimesTag => "GTIM"u8;

    private static ReadOnlySpan<byte> StartsTag => "GSTS"u8;

    private static ReadOnlySpan<byte> CaseIdsTag => "GIDS"u8;

    private static ReadOnlySpan<byte> OverviewStateTag => "GOST"u8;

    private static ReadOnlySpan<byte> OverviewArchiveTag => "GOAR"u8;

    private static ReadOnlySpan<byte> OverviewFrontTag => "GOFR"u8;

    /// <summary>The variants alone, which is all that a search needs.</summary>
    public static byte[] Encode(EventLog log) => Encode(LogTag, writer => writer.Write(log));

    public static byte[] Encode(SearchState state) => Encode(StateTag, writer => writer.Write(state));

    public static byte[] Encode(Archive<Candidate> archive) => Encode(ArchiveTag, writer => writer.Write(archive));

    /// <summary>Self-contained: its models can be drawn without the log.</summary>
    public static byte[] Encode(Front front) => Encode(FrontTag, writer => writer.Write(front));

    public static byte[] Encode(OverviewState state) =>
        Encode(OverviewStateTag, writer => writer.Write(state), OverviewVersion);

    public static byte[] Encode(OverviewArchive archive) =>
        Encode(OverviewArchiveTag, writer => writer.Write(archive), OverviewVersion);

    /// <summary>Self-contained: its models can be drawn without the log.</summary>
    public static byte[] Encode(OverviewFront front) =>
        Encode(OverviewFrontTag, writer => writer.Write(front), OverviewVersion);

    public static byte[] EncodeTimes(CaseRecords records) => Encode(TimesTag, writer => writer.WriteTimes(records));

    public static byte[] EncodeStarts(CaseRecords records) => Encode(StartsTag, writer => writer.WriteStarts(records));

    public static byte[] EncodeCaseIds(CaseRecords records) =>
        Encode(CaseIdsTag, writer => writer.WriteCaseIds(records));

    public static EventLog DecodeLog(byte[] bytes) => Decode(LogTag, bytes, reader => reader.ReadLog());

    public static SearchState DecodeState(byte[] bytes) => Decode(StateTag, bytes, reader => reader.ReadState());

    public static Archive<Candidate> DecodeArchive(byte[] bytes) =>
        Decode(ArchiveTag, bytes, reader => reader.ReadArchive());

    public static Front DecodeFront(byte[] bytes) => Decode(FrontTag, bytes, reader => reader.ReadFront());

    public static OverviewState DecodeOverviewState(byte[] bytes) =>
        Decode(OverviewStateTag, bytes, reader => reader.ReadOverviewState(), OverviewVersion);

    public static OverviewArchive DecodeOverviewArchive(byte[] bytes) =>
        Decode(OverviewArchiveTag, bytes, reader => reader.ReadOverviewArchive(), OverviewVersion);

    public static OverviewFront DecodeOverviewFront(byte[] bytes) =>
        Decode(OverviewFrontTag, bytes, reader => reader.ReadOverviewFront(), OverviewVersion);

    /// <summary>Records without case ids.</summary>
    public static CaseRecords DecodeTimes(byte[] bytes) => Decode(TimesTag, bytes, reader => reader.ReadTimes());

    /// <summary>The records with their events' starts added.</summary>
    public static CaseRecords DecodeStarts(byte[] bytes, CaseRecords times) =>
        Decode(StartsTag, bytes, reader => reader.ReadStarts(times));

    /// <summary>The records with their case ids added.</summary>
    public static CaseRecords DecodeCaseIds(byte[] bytes, CaseRecords times) =>
        Decode(CaseIdsTag, bytes, reader => reader.ReadCaseIds(times));

    private static byte[] Encode(ReadOnlySpan<byte> tag, Action<CheckpointWriter> write, byte version = 1)
    {
        using var bytes = new MemoryStream();
        using var writer = new CheckpointWriter(bytes);
        writer.Write(tag);
        writer.Write(version);
        write(writer);
        return bytes.ToArray();
    }

    private static T Decode<T>(ReadOnlySpan<byte> tag, byte[] bytes, Func<CheckpointReader, T> read, byte latest = 1)
    {
        if (bytes.Length <= tag.Length || !bytes.AsSpan().StartsWith(tag))
        {
            throw new InvalidDataException($"This is not a {Encoding.ASCII.GetString(tag)} checkpoint.");
        }

        if (bytes[tag.Length] is 0 || bytes[tag.Length] > latest)
        {
            throw new InvalidDataException(
                $"The checkpoint has format version {bytes[tag.Length]}, which needs a newer release.");
        }

        using var reader = new CheckpointReader(
            new MemoryStream(bytes, tag.Length + 1, bytes.Length - tag.Length - 1), bytes[tag.Length]);
        return read(reader);
    }
}
