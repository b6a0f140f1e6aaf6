using System.Globalization;
using System.Text;
using Gaspd.Formats.Logs.Tables;

namespace Gaspd.Formats.Logs.Json;

/// <summary>A list inside a JSON object, held until it is known whether its items are the events.</summary>
internal sealed class JsonList(int name, JsonNames names)
{
    public int Name => name;

    /// <summary>The items that are plain values.</summary>
    public Row Values { get; } = new();

    /// <summary>The items that are objects, or rows of a table.</summary>
    public List<JsonRecord> Records { get; } = [];

    /// <summary>The best roles among its records.</summary>
    public Roles Roles { get; private set; } = Roles.Empty;

    /// <summary>Roughly the memory that this list and the earlier ones of its object hold.</summary>
    public long Held { get; set; }

    public long ValueBytes => Values.Text.Length + (4L * Values.Count);

    /// <summary>Whether it was too long to hold, so that its records were passed on as they came.</summary>
    public bool IsPassedOn { get; set; }

    /// <summary>If its items are rows of values, the names of their columns.</summary>
    public int[]? Columns { get; set; }

    /// <summary>Rows of values that came before the names of their columns.</summary>
    public List<Row> UnnamedRows { get; } = [];

    /// <summary>Takes the columns from the first of some lists that has as many items as a row.</summary>
    public void FindColumns(List<JsonList> others, int width) =>
        Columns = others.Find(other => other.Values.Count + other.Records.Count == width)?.AsColumns() is [_, ..] found
            ? found
            : null;

    public JsonRecord RecordOf(Row row)
    {
        var record = new JsonRecord(names);
        for (int column = 0; column < Columns!.Length; column++)
        {
            record.Add(Columns[column], row[column]);
        }

        return record;
    }

    public void Add(JsonRecord record)
    {
        Records.Add(record);
        (Roles, Held) = (Roles.With(record.Roles), Held + record.Bytes);
    }

    /// <summary>Takes out the records that it holds.</summary>
    public JsonRecord[] Release()
    {
        JsonRecord[] released = [.. Records];
        Records.Clear();
        Held -= released.Sum(record => (long)record.Bytes);
        return released;
    }

    /// <summary>The list as the names of a table's columns, given plainly or as objects with a name.</summary>
    public int[] AsColumns() => Records.Count == 0
        ? [.. Enumerable.Range(0, Values.Count).Select(item => names.Of(Values[item]))]
        : [.. Records.SelectMany(record => Enumerable.Range(0, record.Count)
            .Where(field => NameDecoder.Key(names[record.NameOf(field)]) is "name" or "columnname" or "label")
            .Take(1)
            .Select(field => names.Of(record[field])))];

    /// <summary>The list as a time, if it is one as Java's Jackson writes it: [2025, 3, 4, 9, 15].</summary>
    public byte[]? AsTime()
    {
        int[] parts = Values.Count is >= 3 and <= 7 && names.RolesOf(name) is { HasCase: false, HasActivity: false }
            ? [.. Enumerable.Range(0, 7).Select(item => item >= Values.Count
                ? 0
                : int.TryParse(Values[item], CultureInfo.InvariantCulture, out int part) ? part : -1)]
            : [];
        return parts
            is [>= 1900 and < 2200, >= 1 and <= 12, >= 1 and <= 31, int hour, int minute, int second, int nanos]
            ? Encoding.UTF8.GetBytes(FormattableString.Invariant($"{parts[0]}-{parts[1]:00}-{parts[2]:00}")
                + (Values.Count > 3
                    ? FormattableString.Invariant($" {hour:00}:{minute:00}:{second:00}.{nanos:D9}")
                    : ""))
            : null;
    }

    /// <summary>Whether its records, and not the object around it, are events.</summary>
    public bool HoldsEventsOf(JsonRecord outer) => Roles.HasActivity
        && (!outer.Roles.HasActivity
            || (Roles.HasCase && !outer.Roles.HasCase)
            || (Roles.Activity < outer.Roles.Activity && (Roles.HasTime || !outer.Roles.HasTime))
            || (!outer.Roles.HasTime && outer.Roles.Activity >= ColumnNames.Activity.FirstGuess
                && (Roles.HasTime || Records.Take(1).Any(HasDate))));

    private static bool HasDate(JsonRecord record) =>
        Enumerable.Range(0, record.Count).Any(field => ColumnProfile.IsDate(NameDecoder.Lenient(record[field])));
}
