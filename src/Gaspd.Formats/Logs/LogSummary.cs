using System.Text.Json.Serialization;
using Gaspd.Core.Logs;

namespace Gaspd.Formats.Logs;

/// <summary>What a user needs to see that a log was understood. Small enough to store and to send as JSON.</summary>
internal sealed record LogSummary(
    string Name,
    int Cases,
    long Events,
    int Activities,
    int Variants,
    IReadOnlyList<VariantCount> TopVariants,
    LogReading Reading)
{
    private const int Top = 20;

    /// <summary>Null unless they were asked for. A run never stores them, since their values may be personal.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<AttributeSummary>? Attributes { get; init; }

    public static LogSummary Of(LogFile file)
    {
        EventLog log = file.Log;
        VariantCount[] top =
            [.. Enumerable.Range(0, Math.Min(Top, log.VariantCount))
                .Select(variant => new VariantCount(log.Names(variant), log.Cases(variant)))];
        return new LogSummary(
            file.Name, log.CaseCount, log.EventCount, log.Activities.Count, log.VariantCount, top, file.Reading)
        {
            Attributes = file.Attributes,
        };
    }
}

/// <summary>A trace, and the number of cases that follow it.</summary>
internal sealed record VariantCount(IReadOnlyList<string> Trace, int Count);
