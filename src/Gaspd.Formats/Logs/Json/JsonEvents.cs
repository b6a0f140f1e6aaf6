using System.Buffers.Text;
using System.Text.Json;
using Gaspd.Core;
using Gaspd.Formats.Logs.Bytes;
using Gaspd.Formats.Logs.Tables;

namespace Gaspd.Formats.Logs.Json;

/// <summary>
/// Finds the events in JSON of any shape, by one rule: an object is an event, unless lists inside it are more like
/// events than it is. Such a list may hold objects, rows under named columns, or one column's values, and may be
/// written as a string.
/// </summary>
internal sealed class JsonEvents(JsonScanner json, JsonNames names, ReadContext context, int embedding = 0)
{
    // These bound the recursion, whatever the limit on nesting.
    private const int MaxListDepth = 24;
    private const int MaxEmbedding = 2;

    // A column of values holds a part of every event, so it may be this many times the size of a record.
    private const int ColumnFactor = 32;

    private readonly ByteBuffer path = new();

    /// <summary>The most lists that stood side by side in one object, and were all read as events.</summary>
    public int JoinedLists { get; private set; }

    public IEnumerable<JsonRecord> Read()
    {
        var rows = new JsonList(-1, names);
        for (long item = 0; json.Next();)
        {
            if (json.Depth == 0 && json.Token is JsonTokenType.StartArray or JsonTokenType.EndArray)
            {
                continue;
            }

            item++;
            IEnumerable<JsonRecord> records = ReadItem(rows, []);
            if (json.Token != JsonTokenType.StartObject
                && (rows.Columns is null || json.Token != JsonTokenType.EndArray))
            {
                throw new BadInputException(
                    $"Record {item} of the JSON is not an object. Each event must be one, such as "
                    + """{"case": "1", "activity": "Pay", "timestamp": "2025-03-04 09:15"}.""");
            }

            foreach (JsonRecord record in records)
            {
                yield return record;
            }
        }
    }

    private IEnumerable<JsonRecord> ReadItem(JsonList list, List<JsonList> siblings)
    {
        switch (json.Token)
        {
            case JsonTokenType.StartObject:
                return ReadObject();
            case JsonTokenType.StartArray:
                return ReadRow(list, siblings) is JsonRecord row ? [row] : [];
            default:
                list.Values.Add(json.Text);
                return [];
        }
    }

    private IEnumerable<JsonRecord> ReadObject()
    {
        var record = new JsonRecord(names);
        List<JsonList> lists = [];

        // The paths of the inner objects that are open, each with its dot.
        List<byte[]> prefixes = [[]];
        int name = -1;
        for (int depth = json.Depth; NextToken(record, depth, out bool opened);)
        {
            // pandas writes a list as an object whose names are the numbers of the rows.
            if (opened && json.Token == JsonTokenType.PropertyName && !record.Roles.HasActivity
                && !json.Text.IsEmpty && !json.Text.ContainsAnyExceptInRange((byte)'0', (byte)'9'))
            {
                prefixes.RemoveAt(prefixes.Count - 1);
            }
            else if (json.Token != JsonTokenType.StartArray)
            {
                name = Take(record, name, prefixes);
                continue;
            }

            var list = new JsonList(name, names) { Held = lists is [.., JsonList last] ? last.Held : 0 };
            foreach (JsonRecord early in ReadList(list, record, lists))
            {
                yield return early;
            }

            lists.Add(list);
            if (list.AsTime() is byte[] time)
            {
                record.Add(name, time);
            }
        }

        bool isEvent = record.Roles.IsSurelyAnEvent && !lists.Exists(list => list.IsPassedOn);
        foreach (JsonRecord found in isEvent ? [record] : EventsOf(record, lists))
        {
            yield return found;
        }
    }

    // Gives the records that cannot be held until the outer object ends.
    private IEnumerable<JsonRecord> ReadList(JsonList list, JsonRecord outer, List<JsonList> siblings)
    {
        bool numbered = json.Token == JsonTokenType.PropertyName;
        int depth = numbered ? json.Depth - 1 : json.Depth;
        bool wanted = depth < MaxListDepth && !outer.Roles.IsSurelyAnEvent;

        // In a map from case ids to their events, the list's name is the id.
        byte[]? caseId = !numbered && outer.Count == 0 && path.Span.ContainsAnyInRange((byte)'0', (byte)'9')
            && !path.Span.Contains((byte)'.') ? path.Span.ToArray() : null;
        for (bool more = numbered ? json.Next() : NextItem(depth); more; more = NextItem(depth))
        {
            foreach (JsonRecord item in wanted ? ReadItem(list, siblings) : [])
            {
                item.Add(caseId is null || item.Roles.HasCase ? -1 : names.Of("case.id"u8), caseId);
                list.Add(item);
                bool full = list.Held > context.Limits.MaxRecordBytes;
                list.IsPassedOn |= full && (list.HoldsEventsOf(outer) || !outer.Roles.HasActivity);
                foreach (JsonRecord held in list.IsPassedOn || full ? list.Release() : [])
                {
                    if (list.IsPassedOn)
                    {
                        yield return held.Inherit(outer);
                    }
                }
            }

            RequireSize(list.ValueBytes / ColumnFactor);
        }

        list.Held += (list.ValueBytes + 256) / ColumnFactor;
        RequireSize(list.Held / 2);
    }

    private bool NextToken(JsonRecord record, int depth, out bool opened)
    {
        opened = json.Token == JsonTokenType.StartObject && json.Depth > depth;
        RequireSize(record.Bytes - 64);
        return json.Next() && json.Depth > depth;
    }

    private bool NextItem(int depth) =>
        json.NextInside(depth) && (json.Token != JsonTokenType.PropertyName || json.Next());

    private int Take(JsonRecord record, int name, List<byte[]> prefixes)
    {
        switch (json.Token)
        {
            case JsonTokenType.PropertyName:
                path.Set(prefixes[^1]);
                path.Append(json.Text);
                return names.Of(path.Span);
            case JsonTokenType.StartObject:
                prefixes.Add(name < 0 ? [.. "?."u8] : [.. names.BytesOf(name), .. "."u8]);
                break;
            case JsonTokenType.EndObject:
                prefixes.RemoveAt(prefixes.Count - 1);
                break;
            default:
                record.Add(name, json.Text);
                break;
        }

        return name;
    }

    // The columns are named by another list of the same length, or by the first row.
    private JsonRecord? ReadRow(JsonList list, List<JsonList> siblings)
    {
        var row = new JsonList(-1, names);
        for (int depth = json.Depth; json.NextInside(depth);)
        {
            row.Values.Add(json.Token is JsonTokenType.StartArray or JsonTokenType.StartObject ? [] : json.Text);
            RequireSize(row.Values.Text.Length + row.Values.Count);
        }

        if (list.Columns is null && list.UnnamedRows.Count == 0)
        {
            list.FindColumns(siblings, row.Values.Count);
            if (list.Columns is null && ColumnFinder.IsHeader(row.Values, context.Options))
            {
                list.Columns = row.AsColumns();
                return null;
            }
        }

        if (list.Columns is null)
        {
            list.UnnamedRows.Add(row.Values);
            RequireSize(list.Held += row.ValueBytes + 64);
        }

        return list.Columns is null ? null : list.RecordOf(row.Values);
    }

    private IEnumerable<JsonRecord> EventsOf(JsonRecord record, List<JsonList> lists)
    {
        foreach (JsonList list in lists.Where(list => list.UnnamedRows.Count > 0))
        {
            list.FindColumns(lists, list.UnnamedRows[0].Count);
            list.UnnamedRows.Where(_ => list.Columns is not null).Select(list.RecordOf).ToList().ForEach(list.Add);
        }

        if (lists.Find(list => list.Values.Count > 0 && names.RolesOf(list.Name).Activity < record.Roles.Activity)
            is JsonList activities && !lists.Exists(list => list.Roles.HasActivity))
        {
            return Transpose(lists, activities.Values.Count).Select(row => row.Inherit(record));
        }

        lists.AddRange(Enumerable.Range(0, embedding < MaxEmbedding ? record.Count : 0)
            .Select(field => Embedded(record.NameOf(field), record[field])).OfType<JsonList>());
        List<JsonList> chosen = lists.FindAll(list => list.IsPassedOn || list.HoldsEventsOf(record));
        int best = chosen.Select(list => list.Roles.Activity).DefaultIfEmpty().Min();
        chosen.RemoveAll(list => !list.IsPassedOn && list.Roles.Activity > best && !list.Roles.HasCase);
        JoinedLists = Math.Max(JoinedLists, chosen.Count);

        // Where no name is known, the longest list is the likeliest, and the refusal should offer its names.
        if (chosen.Count == 0 && !record.Roles.HasActivity
            && lists.MaxBy(list => (list.Columns is not null, list.Records.Count)) is { Records.Count: > 0 } longest)
        {
            chosen.Add(longest);
        }

        return chosen.Count == 0
            ? [record]
            : chosen.SelectMany(list => list.Records).Select(item => item.Inherit(record));
    }

    private IEnumerable<JsonRecord> Transpose(List<JsonList> lists, int rows)
    {
        if (lists.Find(list => list.Values.Count != rows && names.RolesOf(list.Name) != Roles.Empty) is JsonList odd)
        {
            throw new BadInputException(
                $"The JSON has a list per column, but {Wording.Quote(names[odd.Name])} has "
                + $"{Wording.Count(odd.Values.Count, "value")} for {Wording.Count(rows, "activity", "activities")}.");
        }

        lists.RemoveAll(list => list.Values.Count != rows);
        for (int row = 0; row < rows; row++)
        {
            var record = new JsonRecord(names);
            lists.ForEach(column => record.Add(column.Name, column.Values[row]));
            yield return record;
        }
    }

    // Queues and event hubs carry a message's body as a string, plain or in Base64.
    private JsonList? Embedded(int name, ReadOnlySpan<byte> value)
    {
        if (!(value is [(byte)'{' or (byte)'[', .., (byte)'}' or (byte)']']
            || (value.StartsWith("eyJ"u8) && Base64.IsValid(value))))
        {
            return null;
        }

        byte[] text = value[0] == 'e' ? Convert.FromBase64String(NameDecoder.Lenient(value)) : value.ToArray();
        var scanner =
            new JsonScanner(new ByteWindow(new MemoryStream(text), context.Limits, text.Length + 1), context.Limits);
        var list = new JsonList(name, names);
        try
        {
            new JsonEvents(scanner, names, context, embedding + 1).Read().ToList().ForEach(list.Add);
        }
        catch (BadInputException)
        {
            // It is only text that looks like JSON.
            return null;
        }

        return list;
    }

    private void RequireSize(long bytes)
    {
        if (bytes > context.Limits.MaxRecordBytes)
        {
            throw LogLimits.Exceeded(
                $"The record at line {json.Line} has", context.Limits.MaxRecordBytes, "bytes", "max-record-bytes");
        }
    }
}
