using Azure;
using Gaspd.Pipeline.Diagnostics;
using Gaspd.Pipeline.Runs;
using Microsoft.DurableTask;
using Microsoft.Extensions.Logging.Abstractions;

namespace Gaspd.Pipeline.Tests;

public sealed class StepFailureTests
{
    [Fact]
    public async Task The_innermost_cause_comes_through_any_wrapping_and_no_message_does()
    {
        var fault = new InvalidOperationException(
            TestLog.Secret,
            new AggregateException(new RequestFailedException(403, TestLog.Secret, "AuthorizationFailure", null)));
        Exception thrown = await Assert.ThrowsAnyAsync<Exception>(() =>
            Telemetry.TraceAsync<bool>(NullLogger.Instance, "Step", new RunKey("1", "1"), () => throw fault));
        Exception[] wrapped =
        [
            thrown,
            new InvalidOperationException("Exception while executing function: Functions.Step", thrown),
            new InvalidOperationException($"Result: Failure\nException: {thrown}\nStack: at Worker.Run()"),
        ];

        Assert.DoesNotContain(TestLog.Secret, thrown.ToString());
        Assert.All(wrapped, error => Assert.Equal(
            "storage answered 403 AuthorizationFailure", StepFailure.CauseOf(TaskFailureDetails.FromException(error))));
    }

    [Fact]
    public void A_failure_of_the_host_is_told_by_its_type_alone() => Assert.Equal(
        "TimeoutException",
        StepFailure.CauseOf(TaskFailureDetails.FromException(
            new InvalidOperationException("Wrapper", new TimeoutException("AccountKey=secret")))));
}
