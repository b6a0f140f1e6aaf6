using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace Gaspd.Testing;

/// <summary>
/// The gaspd command as a real process, which is killed when it is disposed. The project must reference Gaspd.Cli.
/// </summary>
internal sealed class GaspdProcess : IAsyncDisposable
{
    private readonly StringBuilder output = new();
    private readonly StringBuilder errors = new();
    private readonly Task drained;

    public GaspdProcess(IEnumerable<string> arguments, params (string Name, string Value)[] environment)
        : this([], arguments, environment)
    {
    }

    /// <summary>Starts it through a launcher, such as <c>taskset -c 0</c>.</summary>
    public GaspdProcess(
        string[] launcher, IEnumerable<string> arguments, params (string Name, string Value)[] environment)
        : this(environment, [.. launcher, "dotnet", Path.Combine(AppContext.BaseDirectory, "gaspd.dll"), .. arguments])
    {
    }

    private GaspdProcess((string Name, string Value)[] environment, string[] words)
    {
        var start = new ProcessStartInfo(words[0], words[1..])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        foreach ((string name, string value) in environment)
        {
            start.Environment[name] = value;
        }

        Process = Process.Start(start)!;
        drained = Task.WhenAll(DrainAsync(Process.StandardOutput, output), DrainAsync(Process.StandardError, errors));
    }

    public Process Process { get; }

    public string Output => SoFar(output);

    public string Errors => SoFar(errors);

    /// <summary>Starts another build's command.</summary>
    public static GaspdProcess Of(params string[] command) => new(environment: [], words: command);

    /// <summary>
    /// Waits for a whole line that starts with some text, on either stream, and gives the rest of it.
    /// </summary>
    public Task<string> LineAsync(string start) => Eventually.GetAsync($"a line '{start}'", () => Task.FromResult(
        new[] { Output, Errors }.SelectMany(text => text.Split('\n').SkipLast(1))
            .FirstOrDefault(line => line.StartsWith(start, StringComparison.Ordinal))?[start.Length..].TrimEnd()
        ?? (drained.IsCompleted
            ? throw new InvalidOperationException($"gaspd ended without '{start}': {Errors}")
            : null)));

    /// <summary>Waits until <c>gaspd serve</c> is up, and gives the connection string that it prints.</summary>
    public Task<string> ServingAsync() => LineAsync("Connection string: ");

    public async Task<int> ExitCodeAsync()
    {
        await Task.WhenAll(drained, Process.WaitForExitAsync()).WaitAsync(Eventually.Timeout);
        return Process.ExitCode;
    }

    /// <summary>Asks it to stop with SIGTERM, which it handles as it does Ctrl-C. Not on Windows.</summary>
    public async Task InterruptAsync()
    {
        using var kill =
            Process.Start("/bin/sh", ["-c", "kill -TERM " + Process.Id.ToString(CultureInfo.InvariantCulture)]);
        await kill.WaitForExitAsync();
    }

    /// <summary>Like kill -9: the process alone, and no chance to clean up.</summary>
    public async Task KillAsync()
    {
        Process.Kill();
        await Process.WaitForExitAsync();
    }

    public async ValueTask DisposeAsync()
    {
        await KillAsync();
        Process.Dispose();
    }

    private static string SoFar(StringBuilder text)
    {
        lock (text)
        {
            return text.ToString();
        }
    }

    private static async Task DrainAsync(StreamReader stream, StringBuilder text)
    {
        char[] buffer = new char[4096];
        while (await stream.ReadAsync(buffer) is > 0 and int length)
        {
            lock (text)
            {
                text.Append(buffer, 0, length);
            }
        }
    }
}
