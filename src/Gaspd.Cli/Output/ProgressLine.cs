using System.Diagnostics;

namespace Gaspd.Cli.Output;

/// <summary>
/// Progress on standard error: one line that is rewritten on a terminal, and a line now and then in a file.
/// </summary>
internal sealed class ProgressLine : IDisposable
{
    private static readonly TimeSpan Interval = Console.IsErrorRedirected
        ? TimeSpan.FromSeconds(2)
        : TimeSpan.FromSeconds(0.1);

    private long? shownAt;
    private string shown = "";

    /// <summary>Shows a text, unless another was shown just now.</summary>
    public void Show(string text)
    {
        if (shownAt is not long last || Stopwatch.GetElapsedTime(last) >= Interval)
        {
            Announce(text);
        }
    }

    /// <summary>Shows a text that may stand for long, whatever was shown before.</summary>
    public void Announce(string text)
    {
        if (text != shown)
        {
            Console.Error.Write(
                Console.IsErrorRedirected ? text + Environment.NewLine : $"\r{text.PadRight(shown.Length)}");
            (shown, shownAt) = (text, Stopwatch.GetTimestamp());
        }
    }

    public void Dispose()
    {
        if (!Console.IsErrorRedirected && shown.Length > 0)
        {
            Console.Error.Write($"\r{new string(' ', shown.Length)}\r");
        }
    }
}
