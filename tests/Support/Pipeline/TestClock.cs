namespace Gaspd.Testing;

/// <summary>A clock that a test can put forward. It also runs, since Azurite dates blobs by the real one.</summary>
internal sealed class TestClock : TimeProvider
{
    private readonly DateTimeOffset start = System.GetUtcNow();
    private TimeSpan ahead;

    public bool IsStopped { get; init; }

    public void Advance(TimeSpan time) => ahead += time;

    public override DateTimeOffset GetUtcNow() => (IsStopped ? start : System.GetUtcNow()) + ahead;
}
