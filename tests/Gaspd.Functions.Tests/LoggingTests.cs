using Gaspd.Pipeline.Lifecycle;
using Gaspd.Pipeline.Orchestration;
using Gaspd.Pipeline.Runs;
using Microsoft.Extensions.Logging;

namespace Gaspd.Functions.Tests;

[Collection(nameof(FunctionsApp))]
public sealed class LoggingTests(FunctionsApp app)
{
    [Theory]
    [InlineData(false, "has read 3 cases", "has ended: Finished")]
    [InlineData(true, "has ended: Failed")]
    public async Task An_operator_sees_a_run_start_and_end_and_nothing_else_of_it(bool broken, params string[] later)
    {
        TestLog log = broken ? TestLog.Broken("logged.xes") : TestLog.Tiny("logged.csv");
        RunService runs = app.Create<FunctionsPipeline>().Runs(app.Client);

        Run run = await runs.SubmitAsync(
            log.Name, new MemoryStream(log.Content), log.Metadata, TestContext.Current.CancellationToken);

        string[] Lines() => [.. app.Log.Lines.Where(line => line.Contains(run.Id, StringComparison.Ordinal))];
        await Eventually.TrueAsync(
            "the line of the run's end",
            () => Task.FromResult(Lines().Any(line => line.Contains("has ended", StringComparison.Ordinal))));
        Assert.Equal(
            [$"is queued for {log.Name}", .. later],
            Lines(),
            (start, line) => line.StartsWith($"Run {run.Id} {start}", StringComparison.Ordinal));
    }

    // Azure.Core warns of each 404 and 409, and Durable Task of each message that comes twice.
    [Theory]
    [InlineData("Azure.Core")]
    [InlineData("DurableTask.AzureStorage")]
    public void The_hosts_storage_libraries_log_only_errors(string category)
    {
        ILogger logger = app.Log.Host.CreateLogger(category);

        Assert.False(logger.IsEnabled(LogLevel.Warning));
        Assert.True(logger.IsEnabled(LogLevel.Error));
    }

    // Under the host, Durable Task logs each call among the lines of the function that makes or takes it.
    [Fact]
    public void Only_functions_that_run_once_per_run_log_information()
    {
        string[] steps = [.. BuildOutput.With("activityTrigger"), .. BuildOutput.With("orchestrationTrigger")];

        Assert.Equal(
            [Steps.EndRun, Steps.OpenOverview, Steps.ReadLog, Steps.StartQueuedRuns],
            steps.Where(step => LoggerOf(step).IsEnabled(LogLevel.Information)).Order());
        Assert.All(steps, step => Assert.True(LoggerOf(step).IsEnabled(LogLevel.Warning)));

        ILogger LoggerOf(string step) => app.Log.Host.CreateLogger($"Function.{step}.User");
    }

    [Fact]
    public void Nothing_is_logged_for_each_invocation_or_storage_request()
    {
        Assert.False(app.Log.Host.CreateLogger("Function.ReadLog").IsEnabled(LogLevel.Information));
        Assert.False(app.Log.Host.CreateLogger("Host.Triggers.DurableTask").IsEnabled(LogLevel.Information));
        Assert.False(app.Create<ILoggerFactory>().CreateLogger("Azure.Core").IsEnabled(LogLevel.Warning));
        Assert.False(
            app.Create<ILoggerFactory>().CreateLogger("Microsoft.DurableTask").IsEnabled(LogLevel.Information));
    }
}
