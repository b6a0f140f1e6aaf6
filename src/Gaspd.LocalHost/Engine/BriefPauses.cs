using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using DurableTask.Core;

namespace Gaspd.LocalHost.Engine;

/// <summary>
/// The engine as its worker sees it. After one fault the engine would have the worker pause ten seconds before each
/// piece of work, until five have succeeded, and our short leases would lapse meanwhile. A failed message has a
/// back-off of its own. The engine is sealed, and has no setting for this.
/// </summary>
[SuppressMessage("Performance", "CA1852", Justification = "DispatchProxy derives from it.")]
internal class BriefPauses : DispatchProxy
{
    private IOrchestrationService? engine;

    public static IOrchestrationService Around(IOrchestrationService engine)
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
