using Gaspd.Formats.Logs.Tables;

namespace Gaspd.Formats.Logs.Json;

/// <summary>JSON records as the rows of a table. The names in the first thousand are the columns.</summary>
internal sealed class JsonRows(IEnumerator<JsonRecord> records, JsonNames names) : IRowSource
{
    private const int SampleRecords = 1000;
    private const int SampleBytes = 16 << 20;

    private readonly Queue<JsonRecord> sample = [];
    private int[]? columns;
    private int[] fieldOfName = [];
    private long number;

    public string Place => "record";

    public bool Read(Row row)
    {
        if (columns is null)
        {
            return ReadHeader(row);
        }

        if ((sample.TryDequeue(out JsonRecord? early) ? early : records.MoveNext() ? records.Current : null)
            is not JsonRecord record)
        {
            return false;
        }

        for (int field = 0; field < record.Count; field++)
        {
            if (record.NameOf(field) < fieldOfName.Length)
            {
                fieldOfName[record.NameOf(field)] = field + 1;
            }
        }

        row.Start(++number);
        foreach (int name in columns)
        {
            row.Add(record[fieldOfName[name] - 1]);
            fieldOfName[name] = 0;
        }

        return true;
    }

    private bool ReadHeader(Row row)
    {
        for (long bytes = 0; sample.Count < SampleRecords && bytes < SampleBytes && records.MoveNext();)
        {
            sample.Enqueue(records.Current);
            bytes += records.Current.Bytes;
        }

        columns = [.. sample.SelectMany(record => Enumerable.Range(0, record.Count).Select(record.NameOf)).Distinct()];
        fieldOfName = new int[names.Count];
        row.Start(0);
        Array.ForEach(columns, name => row.Add(names.BytesOf(name)));
        return columns.Length > 0;
    }
}
