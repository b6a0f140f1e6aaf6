using Gaspd.Core.Candidates;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Core.Search;

namespace Gaspd.Core.Refinement;

/// <summary>
/// Simulated annealing along a schedule of sizes. No one cooling rate suits every log, so each walk draws its own from
/// wide ranges. Energy and temperature are in units of size.
/// </summary>
internal sealed class AnnealingWalk(WorkingModel model, EventLog log, SearchSettings settings)
{
    private const int StepsPerWalk = 2000;
    private const int StepsPerMove = 30;
    private const int MovesPerStage = 16;
    private const double Cold = 0.05;

    private readonly Moves moves = new(model, log);

    // Near an optimum the same few moves are proposed and refused again and again.
    private readonly (ulong Fingerprint, Cost Cost)[] costCache = new (ulong, Cost)[1 << 13];

    public long Steps => model.Steps;

    /// <summary>Walks until it has cooled, which it does by <paramref name="lastStep"/> at the latest.</summary>
    public void Run(
        MutableArchive<Candidate> archive,
        double[] slopes,
        SizeSchedule schedule,
        int round,
        long lastStep,
        SeededRandom random)
    {
        Candidate? start = schedule.Model;
        var origin = new Origin(start?.Origin.Ancestor ?? Ancestor.Empty, start?.Origin.Triple, round, Refined: true);
        model.Load(start?.Automaton);
        model.AddSteps(StepsPerWalk);
        Array.Clear(costCache);

        double hot = random.NextLogUniform(Cold, 1.2);
        double length = (schedule.Distance + 5) * random.NextLogUniform(4, 80);
        double slack = random.NextLogUniform(0.02, 0.18);
        long firstStep = Steps;
        double progress = 0;
        for (int made = MovesPerStage; progress < 1; made += MovesPerStage)
        {
            int target = schedule.SizeAt(progress);
            var energy = new Energy(slopes[target], target, slack);
            for (int move = 0; move < MovesPerStage && Steps < lastStep; move++)
            {
                if (TryMove(energy, double.Lerp(hot, Cold, progress), random)
                    && archive.IsImprovedBy(model.Cost.Size, model.Cost.Bits) && model.Automaton.Arcs.Count > 0)
                {
                    archive.Add(model.Cost.Size, model.Cost.Bits, Snapshot(origin));
                }
            }

            progress = Steps >= lastStep
                ? 1
                : Math.Max(made / length, (double)(Steps - firstStep) / (lastStep - firstStep));
        }
    }

    private bool TryMove(Energy energy, double temperature, SeededRandom random)
    {
        model.AddSteps(StepsPerMove);
        moves.Propose(random);
        double allowed = Energy.Allowed(Of(model.Cost), temperature, random);
        ulong fingerprint = model.Automaton.Fingerprint;
        ref (ulong Fingerprint, Cost Cost) cached = ref costCache[fingerprint % (ulong)costCache.Length];
        if (model.Automaton.Edits.Count > 0 && (cached.Fingerprint != fingerprint || Of(cached.Cost) <= allowed))
        {
            cached = (fingerprint, Evaluate());
            if (Of(cached.Cost) <= allowed)
            {
                model.Commit();
                return true;
            }
        }

        model.Rollback();
        return false;

        double Of(Cost cost) => energy.Of(cost.Bits, cost.Size);
    }

    private Cost Evaluate()
    {
        Cost cost = model.Evaluate();
        while (settings.MinFrequency > 1 && model.DropArcsBelow(settings.MinFrequency))
        {
            cost = model.Evaluate();
        }

        return cost;
    }

    // Most are beaten before they are read, so only the arcs are copied now.
    private Lazy<Candidate> Snapshot(Origin origin)
    {
        List<Transition> arcs = model.CopyArcs();
        return new(() => Candidate.Refitted(Sdfa.From(arcs, EditableAutomaton.Initial), log, settings.Size, origin));
    }
}
