using System.Globalization;
using System.Text.Json;
using Gaspd.Core.Logs;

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

    public static void WriteMembers(Utf8JsonWriter json, EventLog log, int variant)
    {
        ReadOnlySpan<int> trace = log.Trace(variant);
        json.WriteNumber("count", log.Cases(variant));
        json.WriteNumber("length", trace.Length);
        json.WriteStartArray("trace");
        foreach (int activity in trace[..Math.Min(trace.Length, MaxEvents)])
        {
            json.WriteStringValue(log.Activities[activity]);
        }

        json.WriteEndArray();
    }
}
