using Gaspd.Core.Logs;
using Gaspd.Core.Search;
using Gaspd.Formats.Logs;

namespace Gaspd.Reports.Results;

/// <summary>Everything that a run's result files are made from.</summary>
internal sealed record RunResult(LogSummary Summary, EventLog Log, SearchSettings Settings, Front Front);
