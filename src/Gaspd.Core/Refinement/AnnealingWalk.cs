using Gaspd.Core.Candidates;
using Gaspd.Core.Logs;

namespace Gaspd.Core.Refinement;

/// <summary>
/// Simulated annealing along a schedule of sizes. No one cooling rate suits every log, so each walk draws its own from
/// wide ranges. Energy and temperature are in units of size.
/// </summary>
internal sealed class AnnealingWalk(WorkingModel model, EventLog log, int minFrequency)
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
    public void Run(MutableArchive archive, SizeSchedule schedule, int round, long lastStep, SeededRandom random)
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
            var energy = new Energy(archive.Slope(target), target, 3 + (slack * target));
            for (int move = 0; move < MovesPerStage && Steps < lastStep; move++)
            {
                if (TryMove(energy, double.Lerp(hot, Cold, progress), random))
                {
                    archive.Offer(model, origin);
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
        double allowed = energy.Of(model.Cost) - (temperature * Math.Log(1 - random.NextDouble()));
        ulong fingerprint = model.Automaton.Fingerprint;
        ref (ulong Fingerprint, Cost Cost) cached = ref costCache[fingerprint % (ulong)costCache.Length];
        if (model.Automaton.Edits.Count > 0 && (cached.Fingerprint != fingerprint || energy.Of(cached.Cost) <= allowed))
        {
            cached = (fingerprint, Evaluate());
            if (energy.Of(cached.Cost) <= allowed)
            {
                model.Commit();
                return true;
            }
        }

        model.Rollback();
        return false;
    }

    private Cost Evaluate()
    {
        Cost cost = model.Evaluate();
        while (minFrequency > 1 && model.DropArcsBelow(minFrequency))
        {
            cost = model.Evaluate();
        }

        return cost;
    }

    /// <summary>
    /// Bits divided by the front's local slope, plus size. Where the front is concave that sum has no minimum, so a
    /// third term holds the walk near its target.
    /// </summary>
    private readonly record struct Energy(double Slope, int Target, double Width)
    {
        public double Of(Cost cost) =>
            (cost.Bits / Slope) + cost.Size + ((double)(cost.Size - Target) * (cost.Size - Target) / (2 * Width));
    }
}
