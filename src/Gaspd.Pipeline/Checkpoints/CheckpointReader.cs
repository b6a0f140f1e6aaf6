using Gaspd.Core.Candidates;
using Gaspd.Core.Learning;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Core.Overview;
using Gaspd.Core.Quality;
using Gaspd.Core.Search;
using Gaspd.Core.Times;

namespace Gaspd.Pipeline.Checkpoints;

/// <summary>Reads what <see cref="CheckpointWriter"/> wrote.</summary>
internal sealed class CheckpointReader(Stream input, int version) : BinaryReader(input)
{
    public EventLog ReadLog()
    {
        string[] activities = ReadList(ReadString);
        var counts = new int[ReadNumber()];
        var starts = new int[counts.Length + 1];
        for (int variant = 0; variant < counts.Length; variant++)
        {
            counts[variant] = ReadNumber();
            starts[variant + 1] = starts[variant] + ReadNumber();
        }

        return new EventLog(activities, ReadMany(starts[^1], ReadNumber), starts, counts);
    }

    public SearchState ReadState() =>
        new(
            (SearchPhase)ReadNumber(),
            ReadNumber(),
            ReadNumber(),
            ReadList(ReadTriple),
            ReadNumber(),
            ReadList(ReadUInt64),
            ReadArchive());

    public Archive<Candidate> ReadArchive() => Archive<Candidate>.Empty.With(ReadList(ReadCandidate));

    public Front ReadFront()
    {
        string[] activities = ReadList(ReadString);
        int cases = ReadNumber();
        return new Front(ReadList(ReadModel), ReadList(ReadModel), ReadDouble(), ReadOptional(ReadDouble));

        FrontModel ReadModel() => new(ReadCandidate(), ReadOptional(ReadScore), activities, cases);
    }

    public OverviewState ReadOverviewState() => new(ReadNumber(), ReadNumber(), ReadNumber(), ReadOverviewArchive())
    {
        PlainHasSettled = version > 1 && ReadBoolean(),
    };

    public OverviewArchive ReadOverviewArchive() =>
        OverviewArchive.Of(ReadList(ReadOverviewGraph), version > 1 ? ReadList(ReadOverviewGraph) : []);

    public OverviewFront ReadOverviewFront()
    {
        string[] activities = ReadList(ReadString);
        int cases = ReadNumber();
        (OverviewModel[] models, OverviewModel[] sliders) = (ReadList(ReadModel), ReadList(ReadModel));
        (double empty, double? emptyHeldOut) = (ReadDouble(), ReadOptional(ReadDouble));
        OverviewModel[] grouped = version > 1 ? ReadList(ReadModel) : [];
        return new OverviewFront(models, sliders, empty, emptyHeldOut)
        {
            Grouped = grouped is []
                ? null
                : new OverviewFront(grouped, sliders, empty, emptyHeldOut) { Recommended = grouped[ReadNumber()] },
        };

        OverviewModel ReadModel() => new(ReadOverviewGraph(), ReadOptional(ReadStepwiseScore), activities, cases);
    }

    public CaseRecords ReadTimes()
    {
        (long newest, long unit, long previous) = (ReadInt64(), ReadInt64(), 0);
        return new CaseRecords(
            ReadList(() => Read7BitEncodedInt64() - 1 is long zigzag and >= 0
                ? previous += ((zigzag >> 1) ^ -(zigzag & 1)) * unit
                : CaseRecords.NoTime),
            newest);
    }

    public CaseRecords ReadStarts(CaseRecords times) => times with
    {
        Starts = Array.ConvertAll(times.Times, time => ReadNumber() switch
        {
            0 => EventTimes.None,
            1 => EventTimes.Unfinished,
            _ => unchecked(time - Read7BitEncodedInt64()),
        }),
    };

    public CaseRecords ReadCaseIds(CaseRecords times) =>
        times with { Ids = ReadList(ReadString), Variants = ReadList(ReadNumber) };

    private static T[] ReadMany<T>(int count, Func<T> read)
    {
        var items = new T[count];
        for (int i = 0; i < count; i++)
        {
            items[i] = read();
        }

        return items;
    }

    private Candidate ReadCandidate()
    {
        int state = 0;
        Transition[] transitions = ReadList(() =>
        {
            int labelAndStep = ReadNumber();
            state += labelAndStep & 1;
            return new Transition(state, (labelAndStep >> 1) - 1, ReadNumber() - 1, ReadNumber());
        });
        return new Candidate(new Sdfa(transitions), (NodeRule)ReadNumber(), ReadNumber(), ReadScore(), ReadOrigin());
    }

    private OverviewGraph ReadOverviewGraph() => new(
        ReadList(() => version > 1 ? ReadList(ReadNumber) : [ReadNumber()]),
        ReadList(() => new OverviewArc(ReadNumber(), ReadNumber(), ReadNumber())),
        ReadStepwiseScore());

    private StepwiseScore ReadStepwiseScore() => new(ReadDouble(), ReadDouble());

    private Origin ReadOrigin() => new((Ancestor)ReadNumber(), ReadOptional(ReadTriple), ReadNumber(), ReadBoolean());

    private Score ReadScore() => new(ReadDouble(), ReadDouble());

    private Triple ReadTriple() => new(ReadDouble(), ReadDouble(), ReadDouble(), ReadBoolean());

    private int ReadNumber() => Read7BitEncodedInt();

    private T[] ReadList<T>(Func<T> read) => ReadMany(ReadNumber(), read);

    private T? ReadOptional<T>(Func<T> read)
        where T : struct => ReadBoolean() ? read() : null;
}
