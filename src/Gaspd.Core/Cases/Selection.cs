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
    public EventLog ToLog(bool withRecords = true, CancellationToken cancellation = default)
    {
        EventLog log = Project(withRecords, [], cancellation).Build();
        return log.Records is CaseRecords records
            ? log.WithRecords(records with { NewestTime = Table.NewestTime, Calendar = Table.Calendar })
            : log;
    }

    /// <summary>The projection without times, and the variant of each case, by its place in the selection.</summary>
    public (EventLog Log, int[] VariantOf) ToVariants()
    {
        int[] added = new int[Cases.Length];
        EventLogBuilder builder = Project(withRecords: false, added, CancellationToken.None);
        return (builder.Build(), Array.ConvertAll(added, number => builder.VariantOf[number]));
    }

    /// <summary>
    /// The same cases with an attribute's values as their activities, and repeats merged. For a resource, its steps are
    /// the handovers. Events without a value are hidden.
    /// </summary>
    public Selection ByAttribute(AttributeColumn attribute)
    {
        List<string> names =
            [.. Enumerable.Range(0, attribute.Values.Count).Select(attribute.Text).Append("").Distinct()];
        (int nobody, int[] codes) = (names.IndexOf(""), new int[Table.EventCount]);
        foreach (int number in Cases)
        {
            for (int i = Table.FirstEvents[number]; i < Table.FirstEvents[number + 1]; i++)
            {
                int code = attribute.Of(number, i);
                codes[i] = code == AttributeColumn.None || Hidden?[Table.Codes[i]] == true ? nobody : code;
            }
        }

        return new(Table with { Activities = names, Codes = codes }, Cases)
        {
            Hidden = [.. names.Select(name => name.Length == 0)],
            MergesRepeats = true,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private EventLogBuilder Project(bool withRecords, int[] added, CancellationToken cancellation)
    {
        (var builder, var reader) = (new EventLogBuilder(Table.Activities), new CaseReader(this));
        for (int i = 0; i < Cases.Length; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<int> trace = reader.Read(Cases[i]);
            if (withRecords)
            {
                builder.AddCase(trace, reader.CaseTimes, Table.Ids?[Cases[i]], reader.CaseStarts);
            }
            else if (builder.Add(trace) is int number && i < added.Length)
            {
                added[i] = number;
            }
        }

        return builder;
    }
}
