using EventLog = Gaspd.Core.Logs.EventLog;
using EventLogBuilder = Gaspd.Core.Logs.EventLogBuilder;

namespace Gaspd.Testing;

/// <summary>
/// An invented order process with a choice, rework and waits of some days, whose odds and waits can be set.
/// </summary>
internal sealed record SimulatedOrders
{
    public double SkipCheck { get; init; }

    public double Reject { get; init; } = 0.3;

    public double SwapPackAndInvoice { get; init; }

    public double DaysToShip { get; init; } = 4;

    /// <summary>The log of some cases, which begin evenly spaced over the days given.</summary>
    public EventLog Log(int cases, int seed, double days = 30) => LogOf(Cases(cases, 0, days, new Random(seed)));

    public static EventLog LogOf(IEnumerable<(string Activity, double Day)[]> cases)
    {
        var builder = new EventLogBuilder();
        foreach ((string Activity, double Day)[] events in cases)
        {
            builder.AddCase(
                [.. events.Select(one => builder.Activity(one.Activity))],
                [.. events.Select(one => Ticks(one.Day))],
                null);
        }

        return builder.Build();
    }

    /// <summary>What an export on some day holds once it is filtered to the cases that have ended.</summary>
    public static EventLog EndedBy(double day, IEnumerable<(string Activity, double Day)[]> cases) =>
        LogOf(cases.Where(events => events[^1].Day <= day));

    public List<(string Activity, double Day)[]> Cases(int count, double firstDay, double days, Random random) =>
        [.. Enumerable.Range(0, count).Select(i => Case(firstDay + (days * i / count), random))];

    private static long Ticks(double day) => new DateTime(2025, 1, 1).Ticks + (long)(day * TimeSpan.TicksPerDay);

    private (string, double)[] Case(double day, Random random)
    {
        List<(string, double)> events = [("Order", day)];
        if (random.NextDouble() >= SkipCheck)
        {
            Add("Check", 1);
            while (random.NextDouble() < 0.25)
            {
                Add("Correct", 3);
                Add("Check", 1);
            }
        }

        if (random.NextDouble() < Reject)
        {
            Add("Reject", 0.5);
        }
        else
        {
            Add("Approve", 0.5);
            bool swapped = random.NextDouble() < SwapPackAndInvoice;
            Add(swapped ? "Invoice" : "Pack", 1);
            Add(swapped ? "Pack" : "Invoice", 1);
            Add("Ship", DaysToShip);
        }

        return [.. events];

        void Add(string activity, double meanDays) =>
            events.Add((activity, day -= meanDays * Math.Log(1 - random.NextDouble())));
    }
}
