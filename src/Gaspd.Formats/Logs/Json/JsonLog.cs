using System.Text.Json;
using Gaspd.Core;
using Gaspd.Formats.Logs.Bytes;
using Gaspd.Formats.Logs.Events;
using Gaspd.Formats.Logs.Tables;

namespace Gaspd.Formats.Logs.Json;

/// <summary>Tells from its start how a JSON file holds its events, and reads them.</summary>
internal static class JsonLog
{
    public static void Read(
        ByteWindow window, ReadOnlySpan<byte> head, EventTable events, TableReader tables, ReadContext context)
    {
        (List<string> names, string? list, bool several) = Outline(head);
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

        list = isEvent ? null : list;
        context.Reading = context.Reading with
        {
            Format = list is not null || head.TrimStart(" \t\r\n"u8)[0] == '[' ? "JSON" : "JSON Lines",
        };
        tables.Read(new JsonRows(json, list, context.Limits));
    }

    // A long list of events may hide every other name from the head.
    private static bool IsObjectCentric(List<string> names, ReadOnlySpan<byte> head) =>
        names.Exists(name =>
            name is "objects" or "objectTypes" or "eventTypes" or "ocel:events" or "ocel:objects" or "ocel:global-log")
        || (names is ["events"] && head.IndexOf("\"relationships\""u8) >= 0);

    /// <summary>
    /// The names in the first object, the one that holds a list of objects, and whether another value follows.
    /// </summary>
    private static (List<string> Names, string? List, bool Several) Outline(ReadOnlySpan<byte> head)
    {
        var json = new JsonScanner(new ByteWindow(new MemoryStream(head.ToArray()), new LogLimits()), new LogLimits());
        var name = new ByteBuffer();
        List<string> names = [];
        string? list = null;
        try
        {
            for (bool isObject = json.Next() && json.Token == JsonTokenType.StartObject; isObject
                && json.NextProperty(0, name);)
            {
                names.Add(NameDecoder.Lenient(name.Span));
                if (json.Token == JsonTokenType.StartArray && json.Next() && json.Token == JsonTokenType.StartObject)
                {
                    list = names[^1] is "events" or "data" or "value" ? names[^1] : list ?? names[^1];
                }
            }

            return (names, list, names.Count > 0 && json.Next());
        }
        catch (BadInputException)
        {
            // The head ends in mid-value. If the file itself is broken, reading it will say so.
            return (names, list, false);
        }
    }
}
