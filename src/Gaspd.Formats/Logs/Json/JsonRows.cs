using System.Text.Json;
using Gaspd.Core;
using Gaspd.Formats.Logs.Bytes;
using Gaspd.Formats.Logs.Tables;

namespace Gaspd.Formats.Logs.Json;

/// <summary>
/// JSON objects as the rows of a table: one per line, in an array, or in an array inside one object. The names in the
/// first thousand are the columns, with those of inner objects joined by dots.
/// </summary>
/// <param name="json">The file.</param>
/// <param name="listName">The property of the outer object that holds the events, if there is such an object.</param>
/// <param name="limits">The limits.</param>
internal sealed class JsonRows(JsonScanner json, string? listName, LogLimits limits) : IRowSource
{
    private const int SampleRecords = 1000;
    private const int SampleBytes = 16 << 20;
    private const int MaxColumns = 2000;
    private const int LongestPath = 500;

    private readonly ByteStrings columns = new();
    private readonly List<ByteBuffer> cells = [];
    private readonly ByteBuffer path = new();
    private readonly List<int> prefixes = [];
    private Queue<Row>? sample;
    private bool inList = listName is null;
    private long number;

    public string Place => "record";

    public bool Read(Row row)
    {
        if (sample is null)
        {
            sample = ReadSample();
            Fill(row, 0, column => columns[column]);
            return columns.Count > 0;
        }

        if (sample.TryDequeue(out Row? early))
        {
            Fill(row, early.Number, column => early[column]);
            return true;
        }

        return ReadRecord(row);
    }

    private Queue<Row> ReadSample()
    {
        Queue<Row> rows = [];
        long bytes = 0;
        for (var row = new Row(); rows.Count < SampleRecords && bytes < SampleBytes && ReadRecord(row); row = new Row())
        {
            rows.Enqueue(row);
            bytes += row.Text.Length;
        }

        return rows;
    }

    private void Fill(Row row, long rowNumber, Func<int, ReadOnlySpan<byte>> cell)
    {
        row.Start(rowNumber);
        for (int column = 0; column < columns.Count; column++)
        {
            row.Add(cell(column));
        }
    }

    private bool ReadRecord(Row row)
    {
        if (!FindRecord())
        {
            return false;
        }

        cells.ForEach(cell => cell.Clear());
        number++;
        Flatten();
        Fill(row, number, column => cells[column].Span);
        return true;
    }

    private bool FindRecord()
    {
        while (json.Next())
        {
            if (listName is not null && json.Depth <= 1)
            {
                inList = json.Token == JsonTokenType.PropertyName ? NameDecoder.Lenient(json.Text) == listName : inList;
            }
            else if (inList && json.Token == JsonTokenType.StartObject)
            {
                return true;
            }
            else if (inList
                && (json.Depth > 0 || json.Token is not (JsonTokenType.StartArray or JsonTokenType.EndArray)))
            {
                throw new BadInputException(
                    $"Record {number + 1} of the JSON is not an object. Each event must be one, such as "
                        + """{"case": "1", "activity": "Pay", "timestamp": "2025-03-04 09:15"}.""");
            }
        }

        return false;
    }

    private void Flatten()
    {
        int depth = json.Depth;
        long bytes = 0;
        prefixes.Clear();
        prefixes.Add(0);
        while (json.Next() && json.Depth > depth)
        {
            if ((bytes += json.Text.Length + 1) > limits.MaxRecordBytes)
            {
                throw LogLimits.Exceeded($"Record {number} has", limits.MaxRecordBytes, "bytes", "max-record-bytes");
            }

            switch (json.Token)
            {
                case JsonTokenType.PropertyName:
                    path.Truncate(prefixes[^1]);
                    path.Append(json.Text);
                    break;
                case JsonTokenType.StartObject:
                    path.Append("."u8);
                    prefixes.Add(path.Length);
                    break;
                case JsonTokenType.EndObject:
                    prefixes.RemoveAt(prefixes.Count - 1);
                    break;
                case JsonTokenType.StartArray:
                    json.SkipValue();
                    break;
                default:
                    Keep(json.Text);
                    break;
            }
        }
    }

    private void Keep(ReadOnlySpan<byte> value)
    {
        int column = sample is null && columns.Count < MaxColumns && path.Length <= LongestPath
            ? columns.Add(path.Span)
            : columns.IndexOf(path.Span);
        if (column == cells.Count)
        {
            cells.Add(new ByteBuffer());
        }

        if (column >= 0)
        {
            cells[column].Set(value);
        }
    }
}
