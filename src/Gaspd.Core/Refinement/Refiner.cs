using Gaspd.Core.Candidates;
using Gaspd.Core.Learning;
using Gaspd.Core.Logs;
using Gaspd.Core.Models;
using Gaspd.Core.Quality;
using Gaspd.Core.Search;

namespace Gaspd.Core.Refinement;

/// <summary>
/// Plans refinement as rounds of independent, seeded tasks, and runs them. Safe to share between threads.
/// </summary>
internal sealed class Refiner
{
    public const int Tasks = 8;

    private const int DefaultRounds = 7;
    private const double StepsPerTask = 8e6;

    private readonly EventLog log;
    private readonly SearchSettings settings;
    private readonly BufferPool<AnnealingWalk> walks;
    private readonly Lazy<Candidate[][]> chains;

    public Refiner(PrefixTree tree, SearchSettings settings)
    {
        (log, this.settings) = (tree.Log, settings);
        var replay = new Replay(tree);
        var index = new LabelIndex(tree);
        int limit = ArchiveLimit(settings);
        walks = new(() => new AnnealingWalk(
            new WorkingModel(tree, index, (limit / 2) + 32, settings.Size == SizeMeasure.Sdag),
            log,
            settings));
        chains = new(() =>
            [
                Measure(ShrinkingDfg.Dfvm, Ancestor.Dfvm),
                Measure(ShrinkingDfg.Peel, Ancestor.Dfg),
                Measure(ShrinkingDfg.Thin, Ancestor.Dfg),
            ]);

        // A dropped variant may still fit a graph, and must then be counted.
        Candidate[] Measure(Func<EventLog, int, IEnumerable<Sdfa>> chain, Ancestor ancestor) => [.. chain(log, limit)
            .Select(graph => replay.Refit(graph).Automaton)
            .Select(graph =>
                Candidate.Refitted(
                    graph, log, settings.Size, new Origin(ancestor, null, settings.Generations + 1, Refined: false)))
            .Where(graph => graph.Size <= limit && IsAdmitted(graph))];
    }

    /// <summary>
    /// Models a little above the size limit are kept, since good ones below it are often cut from them.
    /// </summary>
    public static int ArchiveLimit(SearchSettings settings) => settings.MaxSize * 13 / 10;

    public static int Rounds(SearchSettings settings) =>
        Math.Max(1, (int)Math.Ceiling(Work(settings)));

    /// <summary>The learned models, with the chains of shrinking directly-follows graphs.</summary>
    public Archive<Candidate> Seed(Archive<Candidate> learned) =>
        Admitted(chains.Value.SelectMany(chain => chain).Concat(learned.Members));

    /// <summary>The best of each size, among the models with no arc rarer than the settings allow.</summary>
    public Archive<Candidate> Admitted(IEnumerable<Candidate> models) =>
        Archive<Candidate>.Empty.With(models.Where(IsAdmitted));

    public Archive<Candidate> Run(
        Archive<Candidate> archive, int round, int task, CancellationToken cancellation) => walks.Use(walk =>
    {
        var random = new SeededRandom(settings.Seed, round, task);
        var best = new MutableArchive<Candidate>(archive, log, ArchiveLimit(settings));
        double[] slopes = best.Slopes(floorShare: 0.05);
        long lastStep = walk.Steps + (long)(StepsPerTask * Work(settings) / Rounds(settings));
        while (walk.Steps < lastStep)
        {
            cancellation.ThrowIfCancellationRequested();

            // Each task has its own band of sizes. The bands narrow as models grow and get harder to perfect.
            int size = 3 + (int)(Math.Pow((task + random.NextDouble()) / Tasks, 0.8) * settings.MaxSize * 1.03);
            walk.Run(
                best,
                slopes,
                SizeSchedule.Around(Math.Min(size, best.SizeLimit), best, chains.Value, random),
                round,
                lastStep,
                random);
        }

        return Archive<Candidate>.Empty.With(best.Found);
    });

    /// <summary>
    /// In full rounds. An automaton is a map of several times its size, and takes that much longer to settle.
    /// </summary>
    private static double Work(SearchSettings settings) =>
        DefaultRounds * settings.Effort * (settings.Size == SizeMeasure.Automaton ? 5 : 1);

    private bool IsAdmitted(Candidate model) => model.Automaton.MinWeight >= settings.MinFrequency;
}
