using Gaspd.Core;
using Gaspd.Core.Cases;
using Gaspd.Formats;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Logs.Attributes;
using Gaspd.Formats.Logs.Filters;
using Gaspd.Formats.Logs.Readers;
using Gaspd.Formats.Logs.Times;
using Gaspd.Formats.Options;
using Gaspd.Pipeline.Runs;
using Microsoft.AspNetCore.Http;

namespace Gaspd.Pipeline.Http;

/// <summary>
/// The case tables of the runs that are being questioned. No attribute is stored with a run, so a table is read from
/// the log's blob when it is first needed, and then kept in memory.
/// </summary>
internal sealed class RunTables
{
    private const long Capacity = 512 << 20;
    private const int Overhead = 1 << 20;

    // Reading takes more memory than the table that it leaves, so a process reads one log at a time.
    private static readonly SemaphoreSlim OneAtATime = new(1);

    private readonly BoundedCache<(RunKey Run, string Reading, string Named), Loaded> tables =
        new(Capacity, loaded => Overhead + loaded.Whole.Table.Bytes + (8L * loaded.Whole.Table.CaseCount)
            + (ReferenceEquals(loaded.Own.Table, loaded.Whole.Table) ? 0 : loaded.Own.Table.Bytes));

    /// <summary>The run's cases that pass the query's filters.</summary>
    /// <param name="call">The request.</param>
    /// <param name="query">Its options.</param>
    /// <param name="attribute">An attribute that the question names, besides those in its filters.</param>
    public async Task<CaseFile> ChooseAsync(ApiCall call, QuestionQuery query, string? attribute = null)
    {
        CaseFile own = await OwnAsync(call, query, attribute);
        return await LongWork.RunAsync(() => own.Filter(query.Filters), call.Cancellation);
    }

    /// <summary>The cases that the run's own filters keep, with all that the query's filters need.</summary>
    /// <inheritdoc cref="ChooseAsync" path="/param"/>
    public async Task<CaseFile> OwnAsync(ApiCall call, QuestionQuery query, string? attribute = null)
    {
        string[] names = [.. query.Filters.WhereNames().Append(attribute).OfType<string>()];
        Loaded loaded = await LoadAsync(call, query, []);
        if (names.Length > 0 && loaded.IsFromSnapshot)
        {
            throw Gone(query.Run, "Its attributes cannot be looked at");
        }

        // The columns of the activity, the time and the id are kept as attributes only when a question names them.
        string[] lacking = [.. names
            .Where(name => !Matching(loaded.Own.Table, name).Any()
                && loaded.Own.Table.AttributeNames.Any(known => AttributeNames.Matches(name, known, ofCase: true)))
            .Distinct().Order(StringComparer.Ordinal)];
        CaseFile own = (lacking.Length > 0 ? await LoadAsync(call, query, lacking) : loaded).Own;
        if (!query.Run.Options.Cases && names.FirstOrDefault(name =>
            Matching(own.Table, name).Any(column => column.Role == AttributeRole.CaseId)) is string id)
        {
            throw new BadInputException(
                $"{Wording.Quote(id)} holds case ids, which only a run with the option 'cases' shows.");
        }

        CaseTable table = own.Table with { Calendar = query.Reading.Log.Calendar() };
        return own with { Cases = own.Cases with { Table = table } };
    }

    /// <summary>All cases of the run's log, before its own filters. It has ids if the run may show any.</summary>
    public async Task<CaseFile> WholeAsync(ApiCall call, QuestionQuery query) =>
        await LoadAsync(call, query, []) is { IsFromSnapshot: false } loaded
            ? loaded.Whole
            : throw Gone(query.Run, "Its open cases are only in deadlines.csv");

    private static IEnumerable<AttributeColumn> Matching(CaseTable table, string name) =>
        table.Attributes.Where(column => AttributeNames.Matches(name, column.Name, column.IsDeclaredForCases));

    private static BadHttpRequestException Gone(Run run, string consequence) => new(
        $"The log '{run.Upload.Name}' has been deleted or changed since this run. {consequence}. Ask the log's newest "
        + "run, or upload the same file again.",
        StatusCodes.Status409Conflict);

    // Working hours change no column, so one table serves for all of them. Callers share a load, so one who hangs up
    // must not cancel it.
    private async Task<Loaded> LoadAsync(ApiCall call, QuestionQuery query, string[] named)
    {
        Run run = query.Run;
        RunOptions options = query.Reading with
        {
            Log = query.Reading.Log with { Hours = run.Options.Log.Hours, Holidays = run.Options.Log.Holidays },
        };
        (RunKey, string, string) key = (run.Key, options.Identity, ValueList.Join(named));
        Loaded loaded = await tables.GetAsync(key, () => ReadAsync(call, run, options, named));

        // The log may have been uploaded again since its table was made without it.
        if (loaded.IsFromSnapshot && await call.Runs.HasLogAsync(run, call.Cancellation))
        {
            tables.Remove(key);
            return await tables.GetAsync(key, () => ReadAsync(call, run, options, named));
        }

        return loaded;
    }

    private static async Task<Loaded> ReadAsync(ApiCall call, Run run, RunOptions options, string[] named)
    {
        LogSummary summary = await call.Runs.ReadSummaryAsync(run, CancellationToken.None)
            ?? throw ApiCall.NotFound("This run's log has not been read.");
        LogOptions all = options.Reading with
        {
            KeepCaseIds = options.Cases || options.Deadlines is not null,
            AttributeScope = AttributeScope.All,
            Attributes = named,
        };
        await OneAtATime.WaitAsync();
        try
        {
            if (await call.Runs.ReadTableAsync(run, all, CancellationToken.None) is CaseFile whole)
            {
                return new(whole, whole.Filter(all), IsFromSnapshot: false);
            }

            // An earlier release stored no start times, so its snapshot would give other answers than the log.
            CaseTable table = options.Identity == run.Options.Identity
                && await call.Runs.ReadSnapshotTableAsync(run, CancellationToken.None) is CaseTable stored
                ? stored
                : throw Gone(run, "It cannot be questioned");
            var file = new CaseFile(summary.Name, Selection.All(table), summary.Reading);
            return new(file, file, IsFromSnapshot: true);
        }
        finally
        {
            OneAtATime.Release();
        }
    }

    /// <param name="Whole">All cases.</param>
    /// <param name="Own">Those that the run's filters keep.</param>
    /// <param name="IsFromSnapshot">Whether the log is gone, so that only activities and times are known.</param>
    private sealed record Loaded(CaseFile Whole, CaseFile Own, bool IsFromSnapshot);
}
