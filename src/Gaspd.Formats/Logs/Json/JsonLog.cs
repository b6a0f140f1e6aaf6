using System.Text.Json;
using Gaspd.Core;
using Gaspd.Formats.Logs.Bytes;
using Gaspd.Formats.Logs.Events;
using Gaspd.Formats.Logs.Tables;

namespace Gaspd.Formats.Logs.Json;

/// <summary>Tells from its start whether a JSON file is OCEL or holds plain events, and reads it.</summary>
internal static class JsonLog
{
    public static void Read(
        ByteWindow window, ReadOnlySpan<byte> head, EventTable events, TableReader tables, ReadContext context)
    {
        (List<string> names, bool several) = Outline(head);
        var json = new JsonScanner(window, context.Limits);
        if (!several && IsObjectCentric(names, head))
        {
            new OcelReader(json, events, context).Read();
            return;
        }

        bool isEvent = several || ColumnFinder.NamesAnEvent([.. names], context.Options);
        if (!isEvent && names.Exists(name => name is "arcs" or "transitions" or "models"))
        {
            throw FileSignature.NoLog("a process model or a run's result");
        }

        context.Reading = context.Reading with { Format = isEvent ? "JSON Lines" : "JSON" };
        var properties = new JsonNames(context.Options);
        var found = new JsonEvents(json, properties, context);
        using IEnumerator<JsonRecord> records = found.Read().GetEnumerator();
        tables.Read(new JsonRows(records, properties));
        context.Warn(
            found.JoinedLists > 1 ? found.JoinedLists : 0,
            $"Read {Wording.Count(found.JoinedLists, "list")} of events as one log.");
    }

    // A long list of events may hide every other name from the head.
    private static bool IsObjectCentric(List<string> names, ReadOnlySpan<byte> head) =>
        names.Exists(name =>
            name is "objects" or "objectTypes" or "eventTypes" or "ocel:events" or "ocel:objects" or "ocel:global-log")
        || (names is ["events"] && head.IndexOf("\"relationships\""u8) >= 0);

    /// <summary>
    /// The names in the first object, and whether another value follows.
    /// </summary>
    private static (List<string> Names, bool Several) Outline(ReadOnlySpan<byte> head)
    {
        var json = new JsonScanner(new ByteWindow(new MemoryStream(head.ToArray()), new LogLimits()), new LogLimits());
        var name = new ByteBuffer();
        List<string> names = [];
        try
        {
            for (bool isObject = json.Next() && json.Token == JsonTokenType.StartObject; isObject
                && json.NextProperty(0, name);)
            {
                names.Add(NameDecoder.Lenient(name.Span));
            }

            return (names, names.Count > 0 && json.Next());
        }
        catch (BadInputException)
        {
            // The head ends in mid-value. If the file itself is broken, reading it will say so.
            return (names, false);
        }
    }
}
