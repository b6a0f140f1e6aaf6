using System.Globalization;
using Gaspd.Core.Logs;

namespace Gaspd.Core.Changes;

/// <summary>
/// The cases of one log that stop before, or begin after, the places where the other log's cases do. An export holds
/// such cases at both ends of its period, and they look like cases that skip some steps.
/// </summary>
internal sealed class PartialCases
{
    private const double Alpha = 0.001;
    private const double MinShare = 0.02;
    private const int MinCases = 10;

    // If most cases stop early, all through the period, then that is where the process ends.
    private const double MaxDoubtfulShare = 0.5;

    // An activity that ends this share of the cases that have it is a proper ending; below the other, it is none.
    private const double UsualEnding = 0.5;
    private const double RareEnding = 0.2;

    private readonly bool atEnd;
    private readonly HashSet<string> endings = [];
    private readonly HashSet<string> midway = [];
    private long? edge;

    private PartialCases(ComparedLog side, EventLog other, bool atEnd)
    {
        (Side, this.atEnd) = (side, atEnd);
        var counts = new (int Having, int Ending, int LastVariant)[other.Activities.Count];
        for (int variant = 0; variant < other.VariantCount; variant++)
        {
            foreach (int activity in other.Trace(variant))
            {
                counts[activity].Having += counts[activity].LastVariant == variant + 1 ? 0 : other.Cases(variant);
                counts[activity].LastVariant = variant + 1;
            }

            if (!other.Trace(variant).IsEmpty)
            {
                counts[Edge(other.Trace(variant))].Ending += other.Cases(variant);
            }
        }

        foreach ((string name, (int having, int ending, _)) in other.Activities.Zip(counts)
            .Where(entry => entry.Second.Having >= MinCases))
        {
            (ending >= UsualEnding * having ? endings : ending < RareEnding * having ? midway : null)?.Add(name);
        }
    }

    /// <summary>The log that has these cases.</summary>
    public ComparedLog Side { get; }

    /// <summary>
    /// Whether they also crowd at the edge of the log's period. Otherwise cases may really have come to stop early.
    /// </summary>
    public bool IsCertain => edge is not null;

    /// <summary>The sentences that tell of them, and name the filter that leaves them out.</summary>
    public string Note { get; private set; } = "";

    /// <summary>What is added to a change that these cases may have caused.</summary>
    public string Doubt => $"It shows only with the cases that look {Look}.";

    private string Look => atEnd ? "unfinished" : "cut off at the start";

    /// <summary>Null unless the side has clearly more of them than the other log.</summary>
    public static PartialCases? Find(ComparedLog side, EventLog other, bool atEnd)
    {
        var partial = new PartialCases(side, other, atEnd);
        (int here, int there) = (partial.CountIn(side.Log), partial.CountIn(other));
        (double share, double usual) = ((double)here / side.Log.CaseCount, (double)there / other.CaseCount);
        if (!(share - usual >= Math.Max(MinShare, usual)) || partial.endings.Count == 0
            || TwoSampleTests.Fisher(here, side.Log.CaseCount, there, other.CaseCount) > Alpha)
        {
            return null;
        }

        partial.edge = partial.FindEdge();
        if (!partial.IsCertain && share > MaxDoubtfulShare)
        {
            return null;
        }

        (string verb, string option) = atEnd ? ("stop", "--ends-with") : ("begin", "--starts-with");
        string look = atEnd ? partial.Look : $"unfinished, or {partial.Look}";
        partial.Note = string.Create(
            CultureInfo.InvariantCulture,
            $"In {side.Name}, {here:N0} cases ({ChangeText.Percent(share)}) look {look}: they {verb} where other "
            + $"cases are under way. ")
            + (partial.IsCertain ? "Differences that only they cause are not listed. " : "")
            + $"To compare whole cases, give {option} {partial.Suggestion(other)}.";
        return partial;
    }

    /// <summary>
    /// The whole cases of either side. Near the edge of the period only quick cases are whole, so none there counts.
    /// </summary>
    public LogProfile Whole(ComparedLog side, TimePrecision precision)
    {
        EventLog log = side == Side && IsCertain
            ? side.Log.Where((start, end) => (atEnd ? start : -end) < edge)
            : side.Log;
        return new LogProfile(log, precision, variant => !Holds(log, variant));
    }

    private bool Holds(EventLog log, int variant)
    {
        ReadOnlySpan<int> trace = log.Trace(variant);
        if (trace.IsEmpty || !midway.Contains(log.Activities[Edge(trace)]))
        {
            return false;
        }

        // A case that has a proper ending somewhere is whole, and only in another order.
        foreach (int activity in trace)
        {
            if (endings.Contains(log.Activities[activity]))
            {
                return false;
            }
        }

        return true;
    }

    private int Edge(ReadOnlySpan<int> trace) => atEnd ? trace[^1] : trace[0];

    private int CountIn(EventLog log) =>
        Enumerable.Range(0, log.VariantCount).Where(variant => Holds(log, variant)).Sum(log.Cases);

    // Open cases are those that began last, and cases that were cut off are those that ended first. If these do crowd
    // there, this is where the crowd begins.
    private long? FindEdge()
    {
        bool[] holds = [.. Enumerable.Range(0, Side.Log.VariantCount).Select(variant => Holds(Side.Log, variant))];
        (List<long> partial, List<long> whole) = ([], []);
        foreach ((int variant, _, (long, long)? span) in Side.Log.EachSpan())
        {
            if (span is (long start, long end))
            {
                (holds[variant] ? partial : whole).Add(atEnd ? start : -end);
            }
        }

        // The test leaves both lists sorted.
        return partial.Count > 0 && whole.Count > 0 && TwoSampleTests.Ranks(whole, partial) is ( <= Alpha, _, > 0)
            && partial[partial.Count / 2] > whole[whole.Count * 3 / 4]
            ? partial[partial.Count / 10]
            : null;
    }

    // Every activity at which the other log's cases often end, as a shell and a LIST need it quoted.
    private string Suggestion(EventLog other)
    {
        IEnumerable<string> names = Enumerable.Range(0, other.VariantCount)
            .Where(variant => !other.Trace(variant).IsEmpty)
            .GroupBy(variant => other.Activities[Edge(other.Trace(variant))], other.Cases)
            .Where(last => !midway.Contains(last.Key) && last.Sum() >= MinShare * other.CaseCount / 2)
            .OrderByDescending(last => last.Sum())
            .Select(last => last.Key)
            .DefaultIfEmpty(endings.Order(StringComparer.Ordinal).First())
            .Select(name => name.AsSpan().ContainsAny(',', '"') ? $"\"{name.Replace("\"", "\"\"")}\"" : name);
        return $"'{string.Join(',', names).Replace("'", "'\\''")}'";
    }
}
