using System.Globalization;
using System.Text.Json;
using Gaspd.Core.Logs;
using Gaspd.Formats;

namespace Gaspd.Reports.Pages;

/// <summary>The variants that sheets refer to by number, so that each is written once. Any thread may add.</summary>
internal sealed class VariantTable(EventLog log)
{
    private const int MaxEvents = 200;

    private readonly bool[] used = new bool[log.VariantCount];

    public void Add(int variant) => used[variant] = true;

    public void Write(Utf8JsonWriter json)
    {
        json.WriteStartObject();
        foreach (int variant in Enumerable.Range(0, used.Length).Where(variant => used[variant]))
        {
            json.WriteStartObject(variant.ToString(CultureInfo.InvariantCulture));
            WriteMembers(json, log, variant);
            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    public static void WriteMembers(Utf8JsonWriter json, EventLog log, int variant) =>
        WriteMembers(json, log.Cases(variant), log.Trace(variant).Length, log.Names(variant));

    public static void WriteMembers(Utf8JsonWriter json, long count, int length, IEnumerable<string> trace)
    {
        json.WriteNumber("count", count);
        json.WriteNumber("length", length);
        json.WriteArray("trace", trace.Take(MaxEvents), json.WriteStringValue);
    }
}
