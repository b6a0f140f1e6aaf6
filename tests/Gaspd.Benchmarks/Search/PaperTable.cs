using System.CommandLine;
using Gaspd.Core.Logs;
using Gaspd.Core.Search;

namespace Gaspd.Benchmarks.Search;

internal static class PaperTable
{
    public static Command Create() => PublicLog.Table(
        "paper-table",
        "The paper's best relevance beside ours, within the same size of automaton.",
        ["Log", "Size", "Published", "Our run of the paper's search", "Refined"],
        file =>
        {
            EventLog log = file.Read();
            return $"{file.Name} | {file.PaperSize} | {file.PaperRelevance:F2} | {Best(SearchMethod.Paper):F2} | "
                + $"{Best(SearchMethod.Refined):F2}";

            double Best(SearchMethod method) =>
                Discovery.Run(
                    log, new SearchSettings { Method = method, Size = SizeMeasure.Automaton, MaxSize = file.MaxSize })
                    .Models.Last(model => model.Size <= file.PaperSize).Score.Relevance;
        });
}
