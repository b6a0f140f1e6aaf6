using Gaspd.Core.Cases;
using Gaspd.Core.Measures;

namespace Gaspd.Formats.Measures;

/// <summary>A measure as tables for a spreadsheet: its rows, and its single cases.</summary>
internal static class MeasureCsv
{
    public static readonly string[] CaseColumns = ["case", "status", "due", "seconds", "last_activity", "risk"];

    /// <summary>A row per value or period, or one row for all cases.</summary>
    public static byte[] Rows(MeasureAnswer answer) => Table(csv =>
    {
        static IEnumerable<(string Name, int? Count)> Asked(Measurement row) =>
            MeasureJson.Statuses(row).Where(status => status.Count is not null);

        csv.WriteRow(
        [
            "value", "cases", "started", "early", "timed", "median", "mean", "p90", "total",
            .. Asked(answer.Summary).Select(status => status.Name),
        ]);
        foreach (Measurement row in answer.Summary.Rows is [] ? [answer.Summary] : answer.Summary.Rows)
        {
            csv.WriteRow(
            [
                row.Value, row.Cases, row.Started, row.Early, row.Timed,
                row.Seconds?.Median, row.Seconds?.Mean, row.Seconds?.P90, row.Seconds?.Total,
                .. Asked(row).Select(status => status.Count),
            ]);
        }
    });

    /// <summary>A row per started case, in the order of the file.</summary>
    public static byte[] Cases(MeasureAnswer answer) => Table(csv =>
    {
        csv.WriteRow([.. CaseColumns]);
        foreach (object?[] cells in CaseRows(answer, Enumerable.Range(0, answer.Summary.Cases)
            .Where(index => answer.Clocks.StatusOf(index) != CaseStatus.NotStarted)))
        {
            csv.WriteRow(cells);
        }
    });

    /// <summary>The cells under <see cref="CaseColumns"/> for some cases, by their places in the selection.</summary>
    public static IEnumerable<object?[]> CaseRows(MeasureAnswer answer, IEnumerable<int> indexes)
    {
        var reader = new CaseReader(answer.Clocks.Cases);
        return indexes.Select(index => new object?[]
        {
            answer.Table.Ids![answer.Clocks.Cases.Cases[index]], answer.StatusOf(index), answer.DueOf(index),
            answer.SecondsOf(index), answer.LastActivityOf(index, reader), answer.Clocks.RiskOf(index),
        });
    }

    public static byte[] Table(Action<CsvWriter> write)
    {
        using var bytes = new MemoryStream();
        using (var csv = new CsvWriter(bytes))
        {
            write(csv);
        }

        return bytes.ToArray();
    }
}
