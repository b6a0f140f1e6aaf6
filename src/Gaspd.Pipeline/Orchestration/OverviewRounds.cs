using Gaspd.Core.Overview;
using Gaspd.Core.Search;
using Gaspd.Pipeline.Checkpoints;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;

namespace Gaspd.Pipeline.Orchestration;

/// <summary>The rounds of the overview search. Its first front is the slider baseline.</summary>
internal sealed class OverviewRounds(RunStore store, Run run, OverviewSearch search)
    : SearchRounds<OverviewState>(store, run, "overview-")
{
    protected override (int, int, bool) Describe(OverviewState state) => (state.Round, state.Tasks, state.IsDone);

    protected override OverviewState Start() => search.Start();

    protected override byte[] RunTask(OverviewState state, int task, CancellationToken cancellation) =>
        Checkpoint.Encode(search.Run(state, task, cancellation));

    protected override OverviewState Absorb(
        OverviewState state, byte[][] results, Evaluation[] evaluations, CancellationToken cancellation) =>
        search.Absorb(state, Array.ConvertAll(results, Checkpoint.DecodeOverviewArchive));

    protected override async Task WriteFrontAsync(OverviewState state, CancellationToken cancellation)
    {
        OverviewFront front = await ComputeAsync(() => search.FrontOf(state), cancellation);
        await Task.WhenAll(
            Store.Snapshots.WriteOverviewAsync(Run.Id, state.Round, front, cancellation),
            Store.Overviews.WriteAsync(Run, state.Round, front, cancellation));
    }

    protected override byte[] Encode(OverviewState state) => Checkpoint.Encode(state);

    protected override OverviewState Decode(byte[] state) => Checkpoint.DecodeOverviewState(state);
}
