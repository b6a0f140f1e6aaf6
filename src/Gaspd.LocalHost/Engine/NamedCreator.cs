using DurableTask.Core;

namespace Gaspd.LocalHost.Engine;

/// <summary>
/// Registers an orchestrator or activity with the engine under a name, and with no version, as the Functions host does.
/// </summary>
internal sealed class NamedCreator<T> : ObjectCreator<T>
{
    private readonly Func<T> create;

    public NamedCreator(string name, Func<T> create) => (Name, Version, this.create) = (name, "", create);

    public override T Create() => create();
}
