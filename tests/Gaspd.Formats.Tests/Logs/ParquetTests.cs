using Gaspd.Formats.Logs;
using Parquet;
using Parquet.Schema;
using static Gaspd.Formats.Tests.Logs.Reading;

namespace Gaspd.Formats.Tests.Logs;

public sealed class ParquetTests
{
    [Theory]
    [InlineData(DateTimeFormat.Impala)]
    [InlineData(DateTimeFormat.DateAndTime)]
    [InlineData(DateTimeFormat.DateAndTimeMicros)]
    [InlineData(DateTimeFormat.Date)]
    public async Task Times_of_every_kind_are_read_as_their_instant(DateTimeFormat kind)
    {
        var day = new DateTime(2025, 3, 4, 0, 0, 0, DateTimeKind.Utc);
        byte[] file = await WriteAsync(["b", "c", null, "a"], kind, [day.AddDays(1), null, day, day]);
        LogFile log = Read(file);

        Assert.Equal("a,b,c", log.Traces());
        Assert.Equal(1, log.Warning("(row 3) with an empty activity").Count);
        Assert.Equal(
            ["", "2025-03-04", "2025-03-05"],
            Read(file, "classifier=timestamp,case").Log.Activities.Select(name => name[..^2]));
    }

    [Fact]
    public async Task Rows_beyond_the_first_are_read_alike()
    {
        string[] activities = [.. Enumerable.Range(0, 1000).Select(row => $"a{row}")];
        DateTime?[] times =
            [.. Enumerable.Range(0, 1000).Select(row => DateTime.UnixEpoch.AddYears(50).AddSeconds(-row))];

        Assert.Equal(
            string.Join(',', activities.Reverse()),
            Read(await WriteAsync(activities, DateTimeFormat.DateAndTime, times)).Traces());
    }

    [Fact]
    public async Task A_column_that_cannot_be_read_matters_only_if_it_is_needed()
    {
        byte[] file = await WriteAsync(["a"], DateTimeFormat.Date, [DateTime.UnixEpoch]);

        // The header of the first column's first page.
        Array.Fill(file, (byte)0xFF, 4, 4);

        Assert.Equal(1, Read(file).Warning("'note'").Count);
        AssertSays(Refusal(file, "activity=note"), "Parquet", "damaged");
    }

    private static async Task<byte[]> WriteAsync(string?[] activities, DateTimeFormat kind, DateTime?[] times)
    {
        (DataField note, DataField id, DataField activity) =
            (new DataField<string>("note"), new DataField<long>("case"), new DataField<string>("activity"));
        DataField time = new DateTimeDataField("timestamp", kind, isNullable: true);
        var file = new MemoryStream();
        await using (ParquetWriter writer =
            await ParquetWriter.CreateAsync(new ParquetSchema(note, id, activity, time), file))
        {
            using ParquetRowGroupWriter group = writer.CreateRowGroup();
            await group.WriteAsync(note, activities);
            await group.WriteAsync<long>(id, new long[activities.Length]);
            await group.WriteAsync(activity, activities);
            await group.WriteAsync<DateTime>(time, times);
        }

        return file.ToArray();
    }
}
