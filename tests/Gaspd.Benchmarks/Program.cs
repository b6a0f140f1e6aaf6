using System.CommandLine;
using System.Globalization;
using Gaspd.Benchmarks;
using Gaspd.Benchmarks.Changes;
using Gaspd.Benchmarks.Pipeline;
using Gaspd.Benchmarks.Reading;
using Gaspd.Benchmarks.Search;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
var root = new RootCommand("Measures the figures in docs/benchmarks.md and prints them as Markdown tables.")
{
    OverviewScores.Create(),
    FrontScores.Create(),
    SideBySide.Create(),
    WideAlphabet.Create(),
    ChangeDetection.Create(),
    WeeklyWatch.Create(),
    DeadlineBacktest.Create(),
    AnalysisTimes.Create(),
    HeldOutScores.Create(),
    PaperTable.Create(),
    Breeding.Create(),
    CoreScaling.Create(),
    SingleSteps.Create(),
    RecountSpeed.Create(),
    ReadingSpeed.Create(),
    LargeLogs.Create(),
    QuestionTimes.Create(),
    DailyFiles.Create(),
    RunTimes.Create(),
    HostScaling.Create(),
    Fairness.Create(),
    QueueOrder.Create(),
    Transactions.Create(),
    ViewerBenchmark.Create(),
};

return await root.Parse(args).InvokeAsync();
