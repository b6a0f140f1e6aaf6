using System.CommandLine;
using Gaspd.Core.Cases;
using Gaspd.Core.Measures;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Logs.Filters;

namespace Gaspd.Benchmarks.Changes;

/// <summary>
/// Cuts a log off at past dates, estimates the risk of the cases that were running, and looks up what became of them.
/// The estimate sees only the table as it stood at the cut.
/// </summary>
internal static class DeadlineBacktest
{
    private const int Cuts = 12;

    private static readonly (string Log, string Start, string Stop, int Days)[] Deadlines =
    [
        ("bpic12", "A_SUBMITTED", "A_APPROVED,A_DECLINED,A_CANCELLED", 21),
        ("bpic15-1", "01_HOOFD_010", "01_HOOFD_490_2", 56),
        ("bpic15-2", "01_HOOFD_010", "01_HOOFD_490_2", 56),
        ("bpic15-3", "01_HOOFD_010", "01_HOOFD_490_2", 56),
        ("bpic15-4", "01_HOOFD_010", "01_HOOFD_490_2", 56),
        ("bpic15-5", "01_HOOFD_010", "01_HOOFD_490_2", 56),
        ("rtfm", "Create Fine", "Send Fine,Payment", 90),
        ("sepsis", "ER Registration", "Release A,Release B,Release C,Release D,Release E", 7),
    ];

    public static Command Create()
    {
        var command = new Command("deadlines", "Brier scores of the risk of missing a deadline. Less is better.");
        command.SetAction(_ =>
        {
            MarkdownTable.Header(
                "Log", "Days", "Estimates", "Usual share", "By age", "And last activity", "Ours", "At risk", "Missed");
            Array.ForEach(Deadlines, deadline => MarkdownTable.Row(Backtest(deadline)));
        });
        return command;
    }

    private static string Backtest((string Log, string Start, string Stop, int Days) deadline)
    {
        CaseTable table = LogReader.ReadTable(PublicLog.Named(deadline.Log).Path, new(), default).Table;
        var clock = new Clock(table.MembersOf("start", deadline.Start), table.MembersOf("stop", deadline.Stop));
        long limit = deadline.Days * TimeSpan.TicksPerDay;
        ClockReading[] fates = new CaseClocks(Selection.All(table), clock, limit).Readings;

        // The cuts spread over the cases whose fate the log still shows, after the first quarter of them.
        long[] starts =
            [.. fates.Select(fate => fate.Start).Where(start => start > 0 && start < table.NewestTime - limit).Order()];
        List<(double[] Guesses, bool Missed)> trials = [];
        foreach (int cut in Enumerable.Range(0, Cuts))
        {
            Selection past = Selection.All(table.AsOf(starts[(int)(starts.Length * (0.25 + (0.75 * cut / Cuts)))]));
            var clocks = new CaseClocks(past, clock, limit);
            var model = new RiskModel(past, clocks.Readings, limit);
            double usual = clocks.Readings
                .Where(one => one.State >= ClockState.Stopped && past.Table.NewestTime - one.Start > limit)
                .Select(one => one.Elapsed > limit ? 1.0 : 0).DefaultIfEmpty().Average();
            foreach (int number in past.Cases.Where(number => clocks.StatusOf(number) == CaseStatus.Running))
            {
                if (model.Estimate(number) is RiskEstimate guess)
                {
                    trials.Add(([usual, guess.ByAge, guess.ByLastActivity, guess.Risk], fates[number].Elapsed > limit));
                }
            }
        }

        bool[] atRisk =
            [.. trials.Where(trial => trial.Guesses[^1] >= CaseClocks.RiskThreshold).Select(trial => trial.Missed)];
        IEnumerable<double> scores = Enumerable.Range(0, trials[0].Guesses.Length)
            .Select(guess => trials.Average(trial => Math.Pow(trial.Guesses[guess] - (trial.Missed ? 1 : 0), 2)));
        return $"{deadline.Log} | {deadline.Days} | {trials.Count:N0} | "
            + $"{string.Join(" | ", scores.Select(score => $"{score:F3}"))} | "
            + $"{atRisk.Length:N0} | {(double)atRisk.Count(missed => missed) / atRisk.Length:0%}";
    }
}
