using Gaspd.Core;
using Gaspd.Core.Logs;
using Gaspd.Formats.Logs;

namespace Gaspd.Formats.Options;

/// <summary>Reads a run's log, and checks the options that can be judged only once the log is known.</summary>
internal static class RunReader
{
    private const int SuggestedEndings = 5;

    /// <inheritdoc cref="LogReader.Read(string, LogOptions, CancellationToken)"/>
    public static LogFile Read(string path, RunOptions options, CancellationToken cancellation) =>
        Check(LogReader.Read(path, options.Reading, cancellation), options);

    /// <inheritdoc cref="LogReader.Read(Stream, string, LogOptions, CancellationToken)"/>
    public static LogFile Read(Stream stream, string name, RunOptions options, CancellationToken cancellation) =>
        Check(LogReader.Read(stream, name, options.Reading, cancellation), options);

    /// <inheritdoc cref="LogReader.Read(IReadOnlyList{LogPart}, string, LogOptions, CancellationToken)"/>
    public static LogFile Read(
        IReadOnlyList<LogPart> parts, string name, RunOptions options, CancellationToken cancellation) =>
        Check(LogReader.Read(parts, name, options.Reading, cancellation), options);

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
