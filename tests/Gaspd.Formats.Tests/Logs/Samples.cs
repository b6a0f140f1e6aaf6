using System.IO.Compression;
using System.Text;
using Parquet;
using Parquet.Schema;

namespace Gaspd.Formats.Tests.Logs;

/// <summary>One small log in every format. In the tables its cases are interleaved, and one is out of order.</summary>
internal static class Samples
{
    public const string Traces = "Order,Pay | Order,Prüfen,Pay";

    public const string Csv = """
        Case ID,Activity,Timestamp
        1,Order,2025-03-04 09:00:00
        2,Pay,2025-03-14 12:00:00
        1,Pay,2025-03-05 10:30:00
        2,Order,2025-03-13 08:00:00
        2,Prüfen,2025-03-13 09:15:00

        """;

    public const string Xes = """
        <?xml version="1.0" encoding="UTF-8"?>
        <!-- two cases -->
        <log xes.version="1.0" xmlns="http://www.xes-standard.org/">
          <global scope="event"><string key="lifecycle:transition" value="complete"/></global>
          <classifier name="Both" keys="concept:name lifecycle:transition"/>
          <trace><string key="concept:name" value="1"/>
            <event><string key="concept:name" value="Order"/>
              <date key="time:timestamp" value="2025-03-04T09:00:00Z"/></event>
            <event><string key="concept:name" value="P&#97;y"/>
              <date key="time:timestamp" value="2025-03-05T11:30:00.000+01:00"/></event>
          </trace>
          <trace>
            <event><string key="concept:name" value="Order"/>
              <date key="time:timestamp" value="2025-03-13T08:00:00Z"/></event>
            <event><string key="concept:name" value="Prüfen"><int key="cost" value="3"/></string>
              <date key="time:timestamp" value="2025-03-13T09:15:00Z"/></event>
            <event><string key="concept:name" value="Pay"/>
              <date key="time:timestamp" value="2025-03-14T12:00:00Z"/></event>
          </trace>
        </log>
        """;

    public const string Mxml = """
        <WorkflowLog><Source program="test"/><Process id="p">
          <ProcessInstance id="1">
            <AuditTrailEntry><WorkflowModelElement>Order</WorkflowModelElement><EventType>complete</EventType>
              <Timestamp>2025-03-04T09:00:00Z</Timestamp></AuditTrailEntry>
            <AuditTrailEntry><Data><Attribute name="WorkflowModelElement2">x</Attribute></Data>
              <WorkflowModelElement> Pay </WorkflowModelElement>
              <Timestamp>2025-03-05T10:30:00Z</Timestamp></AuditTrailEntry>
          </ProcessInstance>
          <ProcessInstance id="2">
            <AuditTrailEntry><WorkflowModelElement>Order</WorkflowModelElement>
              <Timestamp>2025-03-13T08:00:00Z</Timestamp></AuditTrailEntry>
            <AuditTrailEntry><WorkflowModelElement><![CDATA[Prüfen]]></WorkflowModelElement>
              <Timestamp>2025-03-13T09:15:00Z</Timestamp></AuditTrailEntry>
            <AuditTrailEntry><WorkflowModelElement>Pay</WorkflowModelElement>
              <Timestamp>2025-03-14T12:00:00Z</Timestamp></AuditTrailEntry>
          </ProcessInstance>
        </Process></WorkflowLog>
        """;

    public const string JsonLines = """
        {"case": 1, "activity": "Order", "timestamp": "2025-03-04T09:00:00Z", "tags": [{"case": 9}]}
        {"case": 2, "activity": "Pay", "timestamp": "2025-03-14T12:00:00Z", "cost": NaN}
        {"activity": "Pay", "case": "1", "timestamp": "2025-03-05T10:30:00Z"}

        {"case": 2, "activity": "Order", "timestamp": "2025-03-13T08:00:00Z", "by": {"activity": "x"}}
        {"case": 2, "activity": "Pr\u00fcfen", "timestamp": "2025-03-13T09:15:00Z"}
        """;

    public const string Ocel1 = """
        {"ocel:global-log": {"ocel:version": "1.0"},
         "ocel:events": {
          "e1": {"ocel:activity": "Pay", "ocel:timestamp": "2025-03-14T12:00:00", "ocel:omap": ["o1", "o2"],
            "ocel:vmap": {"ocel:activity": "x"}},
          "e2": {"ocel:activity": "Order", "ocel:timestamp": "2025-03-04T09:00:00", "ocel:omap": ["o1", "o2", "i1"]},
          "e3": {"ocel:omap": ["o2"], "ocel:activity": "Prüfen", "ocel:timestamp": "2025-03-13T09:15:00"},
          "e4": {"ocel:activity": "Pick", "ocel:timestamp": "2025-03-13T10:00:00", "ocel:omap": ["i1"]}},
         "ocel:objects": {"o1": {"ocel:type": "order"}, "o2": {"ocel:type": "order"}, "i1": {"ocel:type": "item",
           "ocel:ovmap": {}}}}
        """;

    public const string Ocel2 = """
        {"objectTypes": [{"name": "order", "attributes": [{"name": "price", "type": "float"}]}, {"name": "item"}],
         "objects": [{"id": "o1", "type": "order", "relationships": [{"objectId": "i1", "qualifier": "has"}]},
           {"id": "o2", "type": "order"}, {"id": "i1", "type": "item"}],
         "events": [
          {"id": "e1", "type": "Pay", "time": "2025-03-14T12:00:00Z", "relationships": [{"objectId": "o1",
            "qualifier": "a"}, {"objectId": "o1", "qualifier": "b"}, {"objectId": "o2"}]},
          {"id": "e2", "type": "Order", "time": "2025-03-04T09:00:00Z", "relationships": [{"objectId": "o1"},
            {"objectId": "o2"}, {"objectId": "i1"}]},
          {"id": "e3", "type": "Prüfen", "time": "2025-03-13T09:15:00Z", "attributes": [{"name": "n",
            "time": "1999-01-01"}], "relationships": [{"objectId": "o2"}]}]}
        """;

    public static readonly object?[][] Rows =
    [
        ["Case ID", "Activity", "Timestamp"],
        [1, "Order", new DateTime(2025, 3, 4, 9, 0, 0)],
        [2, "Pay", new DateTime(2025, 3, 14, 12, 0, 0)],
        [1, "Pay", new DateTime(2025, 3, 5, 10, 30, 0)],
        [2, "Order", new DateTime(2025, 3, 13, 8, 0, 0)],
        [2, "Prüfen", new DateTime(2025, 3, 13, 9, 15, 0)],
    ];

    public static TheoryData<string> Formats =>
        ["CSV", "TSV", "XES", "MXML", "JSON Lines", "JSON", "OCEL 1", "OCEL 2", "xlsx", "Parquet"];

    public static string[] OptionsFor(string format) =>
        format.StartsWith("OCEL", StringComparison.Ordinal) ? ["object-type=order"] : [];

    public static byte[] In(string format) => format switch
    {
        "xlsx" => Workbook.Of(("Log", Rows)),
        "Parquet" => ParquetAsync().GetAwaiter().GetResult(),
        _ => Encoding.UTF8.GetBytes(format switch
        {
            "CSV" => Csv,
            "TSV" => Csv.Replace(',', '\t'),
            "XES" => Xes,
            "MXML" => Mxml,
            "JSON Lines" => JsonLines,
            "JSON" => $"[{string.Join(",\n", JsonLines.Split('\n', StringSplitOptions.RemoveEmptyEntries))}]",
            "OCEL 1" => Ocel1,
            _ => Ocel2,
        }),
    };

    public static byte[] Gzip(byte[] content)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(content);
        }

        return packed.ToArray();
    }

    public static byte[] Zip(params (string Name, byte[] Content)[] files) => Zip(CompressionLevel.Optimal, files);

    public static byte[] Zip(CompressionLevel level, params (string Name, byte[] Content)[] files)
    {
        var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] content) in files)
            {
                ZipArchiveEntry entry = zip.CreateEntry(name, level);
                entry.LastWriteTime = new DateTime(2025, 1, 1);
                using Stream stream = entry.Open();
                stream.Write(content);
            }
        }

        return packed.ToArray();
    }

    // Two row groups, and a column of nulls and values.
    private static async Task<byte[]> ParquetAsync()
    {
        (DataField id, DataField cost, DataField activity) =
            (new DataField<int>("case_id"), new DataField<double?>("cost"), new DataField<string>("activity"));
        DataField time = new DateTimeDataField("timestamp", DateTimeFormat.DateAndTime);
        var file = new MemoryStream();
        await using (ParquetWriter writer =
            await ParquetWriter.CreateAsync(new ParquetSchema(id, cost, activity, time), file))
        {
            foreach (object?[][] rows in Rows[1..].Chunk(3))
            {
                using ParquetRowGroupWriter group = writer.CreateRowGroup();
                await group.WriteAsync<int>(id, Array.ConvertAll(rows, row => (int)row[0]!));
                await group.WriteAsync<double>(
                    cost, Array.ConvertAll(rows, row => row[0] is 1 ? 2.5 : default(double?)));
                await group.WriteAsync(activity, Array.ConvertAll(rows, row => (string)row[1]!));
                await group.WriteAsync<DateTime>(time, Array.ConvertAll(rows, row => (DateTime)row[2]!));
            }
        }

        return file.ToArray();
    }
}
