using System.CommandLine;
using Gaspd.Core.Changes;
using Gaspd.Testing;

namespace Gaspd.Benchmarks.Changes;

/// <summary>
/// A simulated process, watched each week from its first day, with the cases that are still open left out.
/// </summary>
internal static class WeeklyWatch
{
    private const int Weeks = 26;
    private const int Processes = 10;

    public static Command Create()
    {
        var command =
            new Command("watch", "The share of weeks in which --watch 7 raises an event for a steady process.");
        command.SetAction(_ =>
        {
            MarkdownTable.Header("Cases a week", "Mean days to ship", "Weeks", "Weeks with an event");
            foreach ((int perWeek, int daysToShip) in ((int, int)[])[(100, 4), (1_000, 4), (1_000, 20)])
            {
                int events = ParallelEnumerable.Range(0, Processes).Sum(seed =>
                {
                    List<(string, double)[]> cases = new SimulatedOrders { DaysToShip = daysToShip }
                        .Cases(perWeek * Weeks, 0, 7 * Weeks, new Random(seed));
                    return Enumerable.Range(1, Weeks)
                        .Count(week => LogComparison.Watch(SimulatedOrders.EndedBy(7 * week, cases), 7).Changed);
                });
                MarkdownTable.Row(
                    $"{perWeek:N0} | {daysToShip} | {Weeks * Processes} | {(double)events / (Weeks * Processes):0.0%}");
            }
        });
        return command;
    }
}
