using Gaspd.Core.Learning;
using Gaspd.Core.Search;
using Gaspd.Pipeline.Checkpoints;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;

namespace Gaspd.Pipeline.Orchestration;

/// <summary>The generations and refinement rounds of the search for strict maps.</summary>
internal sealed class FrontRounds(RunStore store, Run run, FrontSearch search)
    : SearchRounds<SearchState>(store, run, "")
{
    /// <summary>The rounds of a search that does not settle early.</summary>
    public int PlannedRounds { get; } = search.Start().TotalRounds;

    public Task<Evaluation[]> EvaluateAsync(Triple[] triples, CancellationToken cancellation) =>
        ComputeAsync(() => Evaluate(triples, cancellation), cancellation);

    protected override (int, int, bool) Describe(SearchState state) =>
        (state.Round, state.RefinementTasks, state.Phase == SearchPhase.Done);

    protected override SearchState Start() => search.Start();

    protected override byte[] RunTask(SearchState state, int task, CancellationToken cancellation) =>
        Checkpoint.Encode(search.Refine(state, task, cancellation));

    protected override SearchState Absorb(
        SearchState state, byte[][] results, Evaluation[] evaluations, CancellationToken cancellation) =>
        state.Phase == SearchPhase.Refining
            ? search.Absorb(state, Array.ConvertAll(results, Checkpoint.DecodeArchive))
            : search.Absorb(
                state, evaluations.Length == state.Triples.Count ? evaluations : Evaluate(state.Triples, cancellation));

    protected override async Task WriteFrontAsync(SearchState state, CancellationToken cancellation)
    {
        if (state.Round > 0)
        {
            Front front = await ComputeAsync(() => search.FrontOf(state), cancellation);
            await Task.WhenAll(
                Store.Snapshots.WriteFrontAsync(Run.Id, state.Round - 1, front, cancellation),
                Store.Fronts.WriteAsync(Run, state.Round - 1, front, cancellation));
        }
    }

    protected override byte[] Encode(SearchState state) => Checkpoint.Encode(state);

    protected override SearchState Decode(byte[] state) => Checkpoint.DecodeState(state);

    private Evaluation[] Evaluate(IEnumerable<Triple> triples, CancellationToken cancellation) =>
        [.. triples.Select(triple =>
        {
            cancellation.ThrowIfCancellationRequested();
            return search.Evaluate(triple);
        })];
}
