using System.Runtime.CompilerServices;
using Gaspd.Core.Logs;

namespace Gaspd.Core.Cases;

/// <summary>Some cases of a table, and how their events are shown. Making one copies no event.</summary>
/// <param name="Table">The whole log.</param>
/// <param name="Cases">The numbers of the chosen cases, rising.</param>
internal sealed record Selection(CaseTable Table, int[] Cases)
{
    /// <summary>For each activity, whether its events are left out. Filters still see them.</summary>
    public bool[]? Hidden { get; init; }

    /// <summary>
    /// Whether a run of like events is one event, from the start of the first to the end of the last.
    /// </summary>
    public bool MergesRepeats { get; init; }

    public static Selection All(CaseTable table) => new(table, [.. Enumerable.Range(0, table.CaseCount)]);

    public Selection Where(Predicate<int> keeps) => this with { Cases = Array.FindAll(Cases, keeps) };

    /// <summary>The cases that another selection of the same table lacks.</summary>
    public Selection Except(Selection other) => Where(number => Array.BinarySearch(other.Cases, number) < 0);

    /// <summary>The number of events that are shown.</summary>
    public long CountEvents()
    {
        (var reader, long count) = (new CaseReader(this), 0);
        foreach (int number in Cases)
        {
            count += reader.Read(number).Length;
        }

        return count;
    }

    /// <summary>The projection to variants, which searches and replays work on.</summary>
    /// <param name="withRecords">Whether it also gets the times and ids that the table has.</param>
    /// <param name="cancellation">Stops the work.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public EventLog ToLog(bool withRecords = true, CancellationToken cancellation = default)
    {
        (var builder, var reader) = (new EventLogBuilder(), new CaseReader(this));
        foreach (string name in Table.Activities)
        {
            builder.Activity(name);
        }

        foreach (int number in Cases)
        {
            cancellation.ThrowIfCancellationRequested();
            reader.Read(number);
            if (withRecords)
            {
                builder.AddCase(reader.Trace, reader.CaseTimes, Table.Ids?[number], reader.CaseStarts);
            }
            else
            {
                builder.Add(reader.Trace);
            }
        }

        EventLog log = builder.Build();
        return log.Records is CaseRecords records
            ? log.WithRecords(records with { NewestTime = Table.NewestTime, Calendar = Table.Calendar })
            : log;
    }
}
