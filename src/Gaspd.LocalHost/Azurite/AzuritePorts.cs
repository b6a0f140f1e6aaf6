namespace Gaspd.LocalHost.Azurite;

/// <summary>Where an Azurite listens on loopback. A port of 0 asks for any that is free.</summary>
internal sealed record AzuritePorts(int Blob, int Queue, int Table)
{
    // The emulator's fixed, published account. It is no secret.
    public const string Account = "devstoreaccount1";
    public const string Key =
        "Eby8vdM02xNOcqFlqUwJPLlmEtlCDXJ1OUzFT50uSRZ6IFsuFq2UVErCz4I6tq/K1SZFPTOtr/KBHBeksoGMGw==";

    public static AzuritePorts Any { get; } = new(0, 0, 0);

    public string ConnectionString =>
        $"DefaultEndpointsProtocol=http;AccountName={Account};AccountKey={Key};"
        + $"BlobEndpoint={At(Blob)};QueueEndpoint={At(Queue)};TableEndpoint={At(Table)};";

    /// <summary>These ports, with 0 for any that something else has taken.</summary>
    public AzuritePorts WhereFree() =>
        new(LoopbackPort.IfFree(Blob), LoopbackPort.IfFree(Queue), LoopbackPort.IfFree(Table));

    private static string At(int port) => FormattableString.Invariant($"http://127.0.0.1:{port}/{Account}");
}
