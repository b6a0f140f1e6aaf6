using Gaspd.Core.Candidates;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Core.Quality;
using Gaspd.Core.Search;

namespace Gaspd.Core.Refinement;

/// <summary>
/// One task's copy of the archive. Adding a model only copies its arcs; it is scored when it is first read.
/// </summary>
internal sealed class MutableArchive
{
    private readonly EventLog log;
    private readonly SizeMeasure measure;
    private readonly Candidate?[] members;
    private readonly (List<Transition> Arcs, Origin Origin)?[] found;
    private readonly double[] bits;
    private readonly double[] slopes;
    private readonly double emptyBits;

    public MutableArchive(Archive archive, EventLog log, SizeMeasure measure, int sizeLimit)
    {
        (this.log, this.measure) = (log, measure);
        members = new Candidate?[sizeLimit + 1];
        found = new (List<Transition>, Origin)?[sizeLimit + 1];
        bits = new double[sizeLimit + 1];
        Array.Fill(bits, double.PositiveInfinity);
        emptyBits = default(Fit).TotalBits(log);
        foreach (Candidate member in archive.Members.Where(member => member.Size <= sizeLimit))
        {
            (members[member.Size], bits[member.Size]) = (member, member.Score.Relevance * log.CaseCount);
        }

        slopes = FrontShape.Slopes(bits, emptyBits, floorShare: 0.05);
    }

    public int SizeLimit => bits.Length - 1;

    /// <summary>The models that were taken in and are still the best of their size.</summary>
    public IEnumerable<Candidate> Found =>
        Enumerable.Range(0, found.Length).Where(size => found[size] is not null).Select(size => At(size)!);

    public void Offer(WorkingModel model, Origin origin)
    {
        Cost cost = model.Cost;

        // The margin is far above the rounding that a walk's running sum gathers, and far below any gain that matters.
        if (cost.Size <= SizeLimit && cost.Bits < bits[cost.Size] - (1e-9 * emptyBits) - 1e-9
            && model.Automaton.Arcs.Count > 0)
        {
            List<Transition> arcs = found[cost.Size]?.Arcs ?? [];
            model.CopyTo(arcs);
            (found[cost.Size], members[cost.Size], bits[cost.Size]) = ((arcs, origin), null, cost.Bits);
        }
    }

    /// <summary>The best model of exactly this size, if there is one.</summary>
    public Candidate? At(int size) => members[size] ??= found[size] is (List<Transition> arcs, Origin origin)
        ? Candidate.Refitted(Sdfa.From(arcs, EditableAutomaton.Initial), log, measure, origin)
        : null;

    /// <summary>The best model within a size, if there is one.</summary>
    public Candidate? BestWithin(int size)
    {
        int best = 0;
        for (int other = 1; other <= Math.Min(size, SizeLimit); other++)
        {
            best = bits[other] < bits[best] ? other : best;
        }

        return At(best);
    }

    /// <summary>The bits that one more unit of size buys near a size.</summary>
    public double Slope(int size) => slopes[size];
}
