using System.Text.Json.Serialization;
using Gaspd.Formats.Logs;

namespace Gaspd.Reports.Results;

/// <summary>Generated serialisation: reflection would cost a short run a tenth of its time.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    GenerationMode = JsonSourceGenerationMode.Serialization)]
[JsonSerializable(typeof(LogSummary))]
internal sealed partial class ResultJsonContext : JsonSerializerContext;
