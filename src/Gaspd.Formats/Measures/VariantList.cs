using Gaspd.Core.Cases;
using Gaspd.Core.Logs;
using Gaspd.Core.Measures;
using Gaspd.Formats.Logs;

namespace Gaspd.Formats.Measures;

/// <summary>A page of the chosen cases' variants, most frequent first, with how long each takes.</summary>
internal static class VariantList
{
    public static byte[] Write(Selection cases, (int Skip, int Take) page) => JsonText.Compact(json =>
    {
        (EventLog log, int[] variantOf) = cases.ToVariants();
        int[] shown = [.. Enumerable.Range(0, log.VariantCount).Skip(page.Skip).Take(page.Take)];
        int[] places =
            [.. Enumerable.Range(0, variantOf.Length).Where(i => (uint)(variantOf[i] - page.Skip) < shown.Length)];
        var clocks = new CaseClocks(
            cases with { Cases = Array.ConvertAll(places, i => cases.Cases[i]) }, new Clock(null, null), limit: null);
        Measurement times = clocks.Summarise(
            null,
            new([.. shown.Select(_ => new CaseGroup(null))], Array.ConvertAll(places, i => variantOf[i] - page.Skip)));
        json.WriteStartObject();
        json.WriteNumber("total", log.VariantCount);
        json.WriteNumber("cases", log.CaseCount);
        json.WriteObjects("variants", shown, variant =>
        {
            string[] trace = log.Names(variant);
            json.WriteArray("trace", trace, json.WriteStringValue);
            json.WriteNumber("cases", log.Cases(variant));
            json.WriteNumberOrNull("medianSeconds", times.Rows[variant - page.Skip].Seconds?.Median);
            json.WriteString("filter", trace is [] ? null : $"variant={Uri.EscapeDataString(ValueList.Join(trace))}");
        });
        json.WriteEndObject();
    });
}
