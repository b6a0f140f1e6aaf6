using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using Parquet.Meta;

namespace Gaspd.Formats.Logs.ParquetFiles;

/// <summary>
/// Checks a Parquet file's footer before the library opens the file. The library parses its own copy of the footer, and
/// loops for ever if damage leads it past the end, so that same parser, which is internal, first runs on a
/// <see cref="WatchedStream"/>.
/// </summary>
internal static class ParquetFooter
{
    private const string ThriftReader = "Parquet.Meta.Proto.ThriftCompactProtocolReader, Parquet";

    public static void Validate(Stream file, ReadContext context)
    {
        Span<byte> end = stackalloc byte[8];
        file.Position = Math.Max(0, file.Length - end.Length);
        file.ReadExactly(end);
        int length = BinaryPrimitives.ReadInt32LittleEndian(end);
        if (!end.EndsWith("PAR1"u8) || length < 0 || length > file.Length - end.Length)
        {
            throw new InvalidDataException("It does not end in a footer.");
        }

        var footer = new byte[length];
        file.Position = file.Length - end.Length - length;
        file.ReadExactly(footer);
        RequireWithinLimits(
            Parse(null, NewThriftReader(new WatchedStream(new MemoryStream(footer), context.Cancellation))),
            context.Limits);
        file.Position = 0;
    }

    // Parquet packs a column of few values far tighter than gzip does, so only the sizes themselves are limited.
    private static void RequireWithinLimits(FileMetaData file, LogLimits limits)
    {
        if (file.RowGroups.Sum(rows => Math.Abs(rows.NumRows)) > limits.MaxEvents)
        {
            throw LogLimits.Exceeded("The log has", limits.MaxEvents, "events", "max-events");
        }

        long bytes = file.RowGroups.Sum(rows => Math.Abs(rows.TotalByteSize));
        limits.RequireUnpacked(bytes, bytes);

        // The schema is a tree in pre-order, which the library builds by recursion.
        Stack<int> childrenLeft = [];
        foreach (SchemaElement element in file.Schema)
        {
            while (childrenLeft.TryPeek(out int left) && left <= 0)
            {
                childrenLeft.Pop();
            }

            if (childrenLeft.TryPop(out int siblings))
            {
                childrenLeft.Push(siblings - 1);
            }

            childrenLeft.Push(element.NumChildren ?? 0);
            if (childrenLeft.Count > limits.MaxNesting)
            {
                throw LogLimits.Exceeded("The Parquet schema nests", limits.MaxNesting, "levels", "max-nesting");
            }
        }
    }

    [UnsafeAccessor(UnsafeAccessorKind.Constructor)]
    [return: UnsafeAccessorType(ThriftReader)]
    private static extern object NewThriftReader(Stream stream);

    [UnsafeAccessor(UnsafeAccessorKind.StaticMethod, Name = "Read")]
    private static extern FileMetaData Parse(FileMetaData? type, [UnsafeAccessorType(ThriftReader)] object reader);
}
