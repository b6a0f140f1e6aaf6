using System.Diagnostics.CodeAnalysis;
using Gaspd.Core.Search;
using Gaspd.Pipeline.Runs;
using Gaspd.Pipeline.Storage;

namespace Gaspd.Pipeline.Orchestration;

/// <summary>
/// One search of one run on one worker. Each round's state and each task's result go through storage, so that any
/// worker can take the next step.
/// </summary>
/// <param name="store">The run's storage.</param>
/// <param name="run">The run.</param>
/// <param name="prefix">Starts the names of this search's scratch blobs.</param>
[SuppressMessage("Design", "CA1001", Justification = "A SemaphoreSlim that is only awaited holds nothing to dispose.")]
internal abstract class SearchRounds<TState>(RunStore store, Run run, string prefix)
{
    // Each step needs buffers of its own, so no more run at once than there are cores.
    private readonly SemaphoreSlim cores = new(Environment.ProcessorCount);
    private readonly BoundedCache<int, TState> states = new(1, _ => 1);

    protected RunStore Store => store;

    protected Run Run => run;

    /// <summary>Opens the first round.</summary>
    public Task<TState> StartAsync(CancellationToken cancellation) => OpenAsync(Start, cancellation);

    public async Task RunTaskAsync(RoundTask task, CancellationToken cancellation)
    {
        TState state = await LoadAsync(task.Round);
        byte[] result = await ComputeAsync(() => RunTask(state, task.Task, cancellation), cancellation);
        await store.Scratch.WriteAsync(run.Key, ResultName(task.Round, task.Task), result, cancellation);
    }

    /// <summary>Absorbs a round's results, and opens the next. A search that is done stays as it is.</summary>
    public async Task<TState> CloseAsync(int round, Evaluation[] evaluations, CancellationToken cancellation)
    {
        TState state = await LoadAsync(round);
        (_, int tasks, bool isDone) = Describe(state);
        byte[][] results = await Task.WhenAll(Enumerable.Range(0, tasks)
            .Select(task => store.Scratch.ReadAsync(run.Key, ResultName(round, task), cancellation)));
        return isDone ? state : await OpenAsync(() => Absorb(state, results, evaluations, cancellation), cancellation);
    }

    protected Task<T> ComputeAsync<T>(Func<T> step, CancellationToken cancellation) =>
        LongWork.RunAsync(step, cores, cancellation);

    protected abstract (int Round, int Tasks, bool IsDone) Describe(TState state);

    protected abstract TState Start();

    protected abstract byte[] RunTask(TState state, int task, CancellationToken cancellation);

    protected abstract TState Absorb(
        TState state, byte[][] results, Evaluation[] evaluations, CancellationToken cancellation);

    /// <summary>Stores the front of the rounds that a state has absorbed.</summary>
    protected abstract Task WriteFrontAsync(TState state, CancellationToken cancellation);

    protected abstract byte[] Encode(TState state);

    protected abstract TState Decode(byte[] state);

    private string StateName(int round) => FormattableString.Invariant($"{prefix}state-{round:00000}.bin");

    private string ResultName(int round, int task) =>
        FormattableString.Invariant($"{prefix}archive-{round:00000}-{task}.bin");

    private Task<TState> LoadAsync(int round) => states.GetAsync(
        round, async () => Decode(await store.Scratch.ReadAsync(run.Key, StateName(round), CancellationToken.None)));

    private async Task<TState> OpenAsync(Func<TState> step, CancellationToken cancellation)
    {
        TState state = await ComputeAsync(step, cancellation);
        int round = Describe(state).Round;
        await Task.WhenAll(
            states.GetAsync(round, () => Task.FromResult(state)),
            store.Scratch.WriteAsync(run.Key, StateName(round), Encode(state), cancellation),
            WriteFrontAsync(state, cancellation));
        return state;
    }
}
