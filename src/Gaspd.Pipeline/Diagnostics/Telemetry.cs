using System.Diagnostics;
using System.Diagnostics.Metrics;
using Azure;
using Gaspd.Pipeline.Runs;
using Gaspd.Reports.Results;
using Microsoft.Extensions.Logging;

namespace Gaspd.Pipeline.Diagnostics;

/// <summary>
/// Every log message, span and metric of the pipeline. None holds a secret, or anything from inside a log.
/// </summary>
internal static partial class Telemetry
{
    /// <summary>The name of the activity source and of the meter.</summary>
    public const string Name = "Gaspd.Pipeline";

    private static readonly ActivitySource Source = new(Name);
    private static readonly Meter Meter = new(Name);
    private static readonly Counter<long> Runs =
        Meter.CreateCounter<long>("gaspd.runs", "{run}", "Runs that have ended.");
    private static readonly Histogram<double> RunDuration =
        Meter.CreateHistogram<double>("gaspd.run.duration", "s", "From upload to outcome.");
    private static readonly Histogram<double> StepDuration =
        Meter.CreateHistogram<double>("gaspd.step.duration", "s", "One Durable activity.");

    /// <summary>Runs one activity as a span, and records how long it took.</summary>
    public static async Task<T> TraceAsync<T>(ILogger logger, string step, RunKey run, Func<Task<T>> work)
    {
        using Activity? span = Source.StartActivity(step)?.SetTag("gaspd.run.id", run.Id);
        long start = Stopwatch.GetTimestamp();
        string? fault = null;
        try
        {
            return await work();
        }
        catch (Exception error)
        {
            fault = Describe(error);
            span?.SetStatus(ActivityStatusCode.Error, fault);
            logger.StepFailed(run.Id, step, fault, error.StackTrace);

            // Durable Task logs and stores an exception's message, and the original one may quote the log.
            throw new InvalidOperationException(StepFailure.Mark(fault));
        }
        finally
        {
            double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
            StepDuration.Record(seconds, new("gaspd.step", step), new("error.type", fault));
            logger.StepEnded(run.Id, step, seconds);
        }
    }

    public static void CountEnded(Run run)
    {
        var state = new KeyValuePair<string, object?>("gaspd.run.state", FrontJson.Word(run.State));
        Runs.Add(1, state);
        RunDuration.Record((run.EndedAt!.Value - run.SubmittedAt).TotalSeconds, state);
    }

    /// <summary>The kind of a fault's innermost cause. Messages are left out: they may quote a log or a key.</summary>
    public static string Describe(Exception error) => error switch
    {
        RequestFailedException { Status: 0 } => "storage did not answer",
        RequestFailedException refusal => $"storage answered {refusal.Status} {refusal.ErrorCode}",
        { InnerException: Exception cause } => Describe(cause),
        _ => error.GetType().Name,
    };

    [LoggerMessage(1, LogLevel.Information, "Run {RunId} is queued for {Log} ({Bytes} bytes)")]
    public static partial void RunRecorded(this ILogger logger, string runId, string log, long bytes);

    [LoggerMessage(
        2, LogLevel.Information, "Run {RunId} has read {Cases} cases, {Events} events and {Variants} variants")]
    public static partial void LogRead(this ILogger logger, string runId, int cases, long events, int variants);

    [LoggerMessage(3, LogLevel.Information, "Run {RunId} has ended: {State} ({ErrorCode})")]
    public static partial void RunEnded(this ILogger logger, string runId, RunState state, string errorCode);

    [LoggerMessage(4, LogLevel.Information, "Run {RunId} is deleted")]
    public static partial void RunDeleted(this ILogger logger, string runId);

    [LoggerMessage(5, LogLevel.Warning, "The sweep could not check {Subject}: {Fault}")]
    public static partial void SweepFailed(this ILogger logger, string subject, string fault);

    [LoggerMessage(6, LogLevel.Warning, "Run {RunId} had stalled, and starts anew")]
    public static partial void RunStalled(this ILogger logger, string runId);

    [LoggerMessage(9, LogLevel.Warning, "Run {RunId} goes on without a write or deletion: {Fault}")]
    public static partial void RequestRefused(this ILogger logger, string runId, string fault);

    [LoggerMessage(10, LogLevel.Warning, "Run {RunId} found its stored data deleted in {Step}, and starts anew")]
    public static partial void StepLostData(this ILogger logger, string runId, string step);

    [LoggerMessage(7, LogLevel.Warning, "Run {RunId} met a fault in {Step}: {Fault} {Trace}")]
    private static partial void StepFailed(this ILogger logger, string runId, string step, string fault, string? trace);

    [LoggerMessage(8, LogLevel.Debug, "Run {RunId} spent {Seconds} s in {Step}")]
    private static partial void StepEnded(this ILogger logger, string runId, string step, double seconds);
}
