namespace Gaspd.Formats.Logs;

/// <summary>One of several files that together are a log.</summary>
/// <param name="Name">Its path within the folder, for messages.</param>
/// <param name="Open">Opens it. One file is open at a time, and the reader disposes of it.</param>
internal sealed record LogPart(string Name, Func<Stream> Open);
