using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using DurableTask.Core;

namespace Gaspd.LocalHost.Engine;

/// <summary>
/// Shortens the worker's pauses after a fault. Durable Task would pause ten seconds before each work item until five
/// have succeeded, and our short leases would lapse meanwhile. A failed message still has a back-off of its own. It is
/// a proxy because the service is sealed and has no setting for this.
/// </summary>
[SuppressMessage("Performance", "CA1852", Justification = "DispatchProxy derives from it.")]
internal class BriefPauses : DispatchProxy
{
    private IOrchestrationService? engine;

    public static IOrchestrationService Wrap(IOrchestrationService engine)
    {
        IOrchestrationService proxy = Create<IOrchestrationService, BriefPauses>();
        ((BriefPauses)proxy).engine = engine;
        return proxy;
    }

    protected override object? Invoke(MethodInfo? targetMethod, object?[]? args) => targetMethod!.Name switch
    {
        nameof(IOrchestrationService.GetDelayInSecondsAfterOnProcessException) => 0,
        nameof(IOrchestrationService.GetDelayInSecondsAfterOnFetchException) => 1,
        _ => targetMethod.Invoke(engine, BindingFlags.DoNotWrapExceptions, null, args, null),
    };
}
