using Gaspd.Core;
using Gaspd.Core.Changes;
using Gaspd.Core.Logs;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Logs.Filters;
using Gaspd.Formats.Logs.Readers;
using Gaspd.Formats.Measures;

namespace Gaspd.Formats.Options;

/// <summary>Reads a run's log, and checks the options that can be judged only once the log is known.</summary>
internal static class RunReader
{
    private const int SuggestedEndings = 5;

    /// <inheritdoc cref="LogReader.Read(string, LogOptions, CancellationToken)"/>
    public static LogFile Read(string path, RunOptions options, CancellationToken cancellation) =>
        Finish(LogReader.ReadTable(path, ReadingOf(options), cancellation), options, cancellation);

    /// <inheritdoc cref="LogReader.Read(Stream, string, LogOptions, CancellationToken)"/>
    public static LogFile Read(Stream stream, string name, RunOptions options, CancellationToken cancellation) =>
        Finish(LogReader.ReadTable(stream, name, ReadingOf(options), cancellation), options, cancellation);

    /// <summary>How a run's table must be read for <see cref="Finish"/>.</summary>
    public static LogOptions ReadingOf(RunOptions options) => options.Reading with
    {
        AttributeScope = options.Watch is null ? AttributeScope.Named : AttributeScope.All,
        KeepCaseIds = options.Cases || options.Deadlines is not null,
        Attributes = [.. DeadlineSettings.Parse(options.Deadlines)
            .SelectMany(deadline => deadline.Options.WhereNames())],
    };

    /// <summary>Filters a run's table, and takes from it all that the results need.</summary>
    public static LogFile Finish(CaseFile table, RunOptions options, CancellationToken cancellation)
    {
        // Naming a deadline is consent to publish the ids of its open cases, not to store those of all.
        CaseFile stored =
            options.Cases ? table : table with { Cases = new(table.Table with { Ids = null }, table.Cases.Cases) };
        LogFile file = Check(stored.ToLogFile(options.Reading, cancellation), options);
        file = options.Deadlines is null ? file : WithDeadlines(file, table, options);
        return options.Watch is int days && file.Log.HasTimes
            ? file with
            {
                AttributeChanges =
                    new WatchWindows(file.Log, days).CompareAttributes(table.Filter(options.Reading).Cases),
            }
            : file;
    }

    private static LogFile WithDeadlines(LogFile file, CaseFile table, RunOptions options)
    {
        (Deadline Deadline, MeasureAnswer Answer)[] judged = [.. DeadlineSettings.Parse(options.Deadlines)
            .Select(deadline => (deadline, deadline.Judge(table, options.Reading)))];
        IEnumerable<LogWarning> warnings = judged.SelectMany(one => one.Answer.Summary.Warnings
            .Select(warning => new LogWarning($"In the deadline {Wording.Quote(one.Deadline.Name)}: {warning}", 1)));
        return file with
        {
            Deadlines = DeadlineFiles.Of(judged),
            Reading = file.Reading with { Warnings = [.. file.Reading.Warnings, .. warnings] },
        };
    }

    private static LogFile Check(LogFile file, RunOptions options) =>
        options.Watch is null ? file
        : options.Log.EndsWith is null ? throw new BadInputException(
            "--watch needs --ends-with, since an unfinished case would look like a change. "
            + $"The likely last activities are {LikelyEndings(file.Log)}.")
        : file.Reading.NoTimes is string cause ? throw new BadInputException($"--watch needs times. {cause}")
        : file;

    // An activity that finishes a case is seldom followed by another. One at which cases merely wait usually is.
    private static string LikelyEndings(EventLog log)
    {
        (long[] endings, long[] events) = (new long[log.Activities.Count], new long[log.Activities.Count]);
        for (int variant = 0; variant < log.VariantCount; variant++)
        {
            ReadOnlySpan<int> trace = log.Trace(variant);
            for (int i = 0; i < trace.Length; i++)
            {
                events[trace[i]] += log.Cases(variant);
                endings[trace[i]] += i == trace.Length - 1 ? log.Cases(variant) : 0;
            }
        }

        return string.Join(", ", Enumerable.Range(0, endings.Length)
            .Where(activity => endings[activity] > 0)
            .OrderByDescending(activity => (double)endings[activity] / events[activity] * endings[activity])
            .Take(SuggestedEndings)
            .Select(last => $"{Wording.Quote(log.Activities[last])} (ends {Wording.Count(endings[last], "case")})"));
    }
}
