using System.Text;
using Gaspd.Formats.Logs.Filters;
using Gaspd.Formats.Logs.Times;

namespace Gaspd.Formats.Logs.Tables;

/// <summary>Some columns in one role.</summary>
/// <param name="Columns">One, unless an option joins several. None where a table has no time.</param>
/// <param name="Name">The points for the header.</param>
/// <param name="Fit">The points for the values. They are 0 unless these speak against the role.</param>
internal sealed record Candidate(int[] Columns, double Name, double Fit = 0)
{
    /// <summary>The points of what an option names.</summary>
    public const double Given = 100;

    public double Points => Name + Fit;
}

/// <summary>One way to read a table.</summary>
/// <param name="Case">The case id.</param>
/// <param name="Activity">The activity.</param>
/// <param name="Time">What orders the events.</param>
/// <param name="Cases">The cases that the first rows then form.</param>
/// <param name="Direction">How clearly their steps go one way, from 0 to 1.</param>
/// <param name="Points">The whole weight of this reading.</param>
internal sealed record TableReading(
    Candidate Case, Candidate Activity, Candidate Time, SampleCases Cases, double Direction, double Points);

/// <summary>
/// Weighs whole readings of a table. Each gets points for its three headers, loses some where values do not suit their
/// role, and gains some where its cases look like runs of a process. Every such weight is in this class, or in the
/// vocabulary of headers. A usual header has 16 points or more, a suggestive one 3 to 13, and an unknown one none.
/// </summary>
internal sealed class ReadingWeigher(TableSample sample)
{
    private const double ForDirection = 6;
    private const double ForNovelty = 5;

    private const double Empty = -25;
    private const double CaseNeverRepeats = -8;
    private const double CaseIsAQuantity = -6;
    private const double ActivityIsNoName = -17;
    private const double ActivityDescribesCase = -20;
    private const double TimeDescribesCase = -50;
    private const double NoTimeVaries = -2;
    private const double TimeHasGaps = -8;

    // Few cases are longer than this. Each doubling costs 2 points, up to 8.
    private const double UsualCaseLength = 40;

    // No values can make up for a greater lead in points, so candidates that far behind are not tried.
    private const double MaxLead = 32;
    private const int MaxCandidates = 12;
    private const int MaxTimes = 4;

    private readonly Dictionary<int, long[]> instants = [];

    /// <summary>All readings that stand a chance, the best first. A role that is null is still to be chosen.</summary>
    public List<TableReading> Weigh(int[]? givenCase, int[]? givenActivity, int[]? givenTime)
    {
        int[] free = [.. sample.Columns
            .Where(column => sample.Headers[column].Length > 0)
            .Except([.. givenCase ?? [], .. givenActivity ?? []])];
        int[] usual = [.. sample.Columns.Where(column => !ColumnNames.Case.IsGuess(sample.Headers[column]))];
        Candidate[] ids = Shortlist(givenCase, free.Except(givenTime ?? []).Union(usual), ColumnNames.Case, CaseFit);
        Candidate[] names = Shortlist(givenActivity, free.Except(givenTime ?? []), ColumnNames.Activity, ActivityFit);
        List<TableReading> readings = [];
        foreach (Candidate id in ids)
        {
            var cases = new SampleCases(sample, id.Columns);
            Candidate[] times = givenTime is null
                ? Times([.. free.Except(id.Columns)], cases)
                : [new(givenTime, Candidate.Given)];
            foreach (Candidate name in names.Where(name => name.Name == Candidate.Given || !Overlap(name, id)))
            {
                Candidate activity = InCases(name, cases);
                Candidate[] usable = [.. times.Where(time => time.Name == Candidate.Given || !Overlap(time, name))
                    .DefaultIfEmpty(new Candidate([], 0))];
                bool isSettled = ids.Length * names.Length * usable.Length == 1
                    && ColumnNames.Case.IsSure(id.Name) && ColumnNames.Activity.IsSure(name.Name);
                readings.AddRange(usable.Select(time => Weigh(id, activity, time, usable[0], cases, isSettled)));
            }
        }

        return [.. readings.OrderByDescending(reading => reading.Points)];
    }

    private static bool Overlap(Candidate one, Candidate other) => one.Columns.Intersect(other.Columns).Any();

    private static bool IsNumber(string cell) => NumericTime.Parse(cell) is not null;

    // A time counts by how far it is behind the best one for these cases, so that times never choose the case.
    private TableReading Weigh(
        Candidate id, Candidate activity, Candidate time, Candidate bestTime, SampleCases cases, bool isSettled)
    {
        (double direction, double novelty) =
            isSettled ? (0, 0) : cases.Shape(sample.Codes(activity.Columns), Instants(time));
        double points = id.Points + activity.Points + (time.Points - bestTime.Points)
            + (bestTime.Fit <= TimeDescribesCase ? NoTimeVaries : 0)
            + (ForDirection * direction) + (ForNovelty * novelty);
        return new TableReading(id, activity, time, cases, direction, points);
    }

    private Candidate[] Shortlist(int[]? given, IEnumerable<int> columns, ColumnNames role, Func<int, double> fit)
    {
        if (given is not null)
        {
            return [new Candidate(given, Candidate.Given)];
        }

        List<Candidate> found = [];
        double best = double.MinValue;

        // A column with a usual name never yields to one that says nothing, even if its first rows are empty.
        bool hasUsualName = !columns.All(column => role.IsGuess(sample.Headers[column]));
        foreach ((int column, double name) in columns
            .Select(column => (column, Name: role.Points(sample.Headers[column])))
            .OrderByDescending(entry => entry.Name)
            .TakeWhile(entry => entry.Name >= best - MaxLead))
        {
            if (role.Knows(sample.Headers[column])
                || (!hasUsualName && sample.Profile(column).Holds is not (Cells.Empty or >= Cells.Clocks)))
            {
                found.Add(new Candidate([column], name, (Empty * sample.EmptyShare(column)) + fit(column)));
                best = Math.Max(best, found[^1].Points);
            }
        }

        return [.. found.Where(one => one.Points >= best - MaxLead).OrderByDescending(one => one.Points)
            .Take(MaxCandidates)];
    }

    private double CaseFit(int column)
    {
        // A "number" is ServiceNow's INC0042, but more often a quantity.
        bool isQuantity = sample.Holds(column, IsNumber) && (NameDecoder.Key(sample.Headers[column]) == "number"
            || sample.Filled(column).Any(cell => !decimal.IsInteger(NumericTime.Parse(cell)!.Value.Value)));
        double length = sample.Filled(column).Count() / Math.Max(1.0, sample.Distinct(column));
        return (sample.Repeats(column) ? 0 : CaseNeverRepeats) + (isQuantity ? CaseIsAQuantity : 0)
            - Math.Clamp(2 * Math.Log2(length / UsualCaseLength), 0, 8);
    }

    private double ActivityFit(int column)
    {
        bool isFreeText = sample.Rows >= 100 && sample.Distinct(column) > 0.6 * sample.Rows;
        return isFreeText || sample.Holds(column, IsNumber)
            || sample.Holds(column, cell => LifecycleFilter.IsTransition(Encoding.UTF8.GetBytes(cell)))
            ? ActivityIsNoName
            : 0;
    }

    private Candidate InCases(Candidate activity, SampleCases cases)
    {
        if (activity is not { Columns: [int column], Name: < Candidate.Given })
        {
            return activity;
        }

        bool isEventId = activity.Fit > ActivityIsNoName && cases is { Count: > 1, HasSteps: true }
            && !sample.Repeats(column) && sample.Holds(column, cell => cell.Any(char.IsAsciiDigit));

        // The first rows of a busy log may hold only each case's first activity.
        double constant = ActivityDescribesCase / (sample.Rows < TableStart.MaxRows ? 1 : 2);
        return activity with
        {
            Fit = activity.Fit + (isEventId ? ActivityIsNoName : cases.Describes(column) ? constant : 0),
        };
    }

    /// <summary>
    /// The columns that may order the events, the best first. Falling back on file order while the times stand under an
    /// unusual header would be a misreading, so every column of dates takes part.
    /// </summary>
    private Candidate[] Times(int[] columns, SampleCases cases)
    {
        var parts = new TimeParts(sample, columns, cases);
        Candidate[] all = [.. columns.Select(column => Time(column, parts)).OfType<Candidate>()
            .Select(time => time with { Columns = [parts.Finest(time.Columns[0])] })
            .OrderByDescending(time => time.Points)
            .DistinctBy(time => time.Columns[0])];
        return [.. all.TakeWhile(time => time.Points >= all[0].Points - ForDirection - ForNovelty).Take(MaxTimes)];
    }

    private Candidate? Time(int column, TimeParts parts)
    {
        ColumnProfile profile = sample.Profile(column);
        (double name, bool isKnown) = (ColumnNames.Time.Points(profile.Header), ColumnNames.Time.Knows(profile.Header));

        // A column that holds no dates keeps only a trace of its header's points, to settle ties.
        double Worth(double points) => points - (0.95 * name);
        double? fit = profile.Holds switch
        {
            >= Cells.Dates => (parts.DescribesCase(column) ? TimeDescribesCase : 0)
                + (ColumnNames.Time.IsSure(name) || profile.Words.IsEnd ? 0 : TimeHasGaps * sample.EmptyShare(column)),
            Cells.Codes or Cells.Numbers when isKnown && profile.Mentions("timestamp") => 0,

            // Data is a date in Portuguese, Italian and Polish, and anything at all in English.
            Cells.Codes or Cells.Numbers when isKnown && profile.Key != "data" => Worth(0),

            // What is left comes after any date: times of day, and text that will be refused by its row.
            Cells.Empty or Cells.Clocks when isKnown => Worth(TimeDescribesCase - 10),
            Cells.Words when isKnown && profile.Mentions("time", "date") => Worth(TimeDescribesCase - 15),
            Cells.Codes when profile.IsNamedLikeAMoment => Worth(TimeDescribesCase - 20),
            Cells.Numbers when profile.Mentions("timestamp", "epoch", "unix") => Worth(TimeDescribesCase - 20),
            _ => null,
        };
        return fit is null ? null : new Candidate([column], name, fit.Value);
    }

    private long[] Instants(Candidate time)
    {
        int column = time.Columns.FirstOrDefault(-1);
        return instants.TryGetValue(column, out long[]? known)
            ? known
            : instants[column] = column < 0 ? new long[sample.Rows] : TimeParts.Instants(sample[column]);
    }
}
