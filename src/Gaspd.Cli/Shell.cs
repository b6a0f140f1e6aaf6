using System.CommandLine;
using System.Text;
using Gaspd.Core;
using Gaspd.Formats.Logs.Tables;

namespace Gaspd.Cli;

/// <summary>Runs a command and turns its outcome into one message and an exit status.</summary>
internal static class Shell
{
    private const int Failed = 1;
    private const int BadInput = 2;

    // Long enough for a host and Azurite to stop after Ctrl-C.
    private static readonly TimeSpan ShutdownGrace = TimeSpan.FromSeconds(20);

    public static async Task<int> RunAsync(RootCommand root, string[] args)
    {
        Console.OutputEncoding = new UTF8Encoding(false);

        // Without this, a file or column name that starts with @ would be read as a response file.
        ParseResult parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            return Fail(BadInput, Misuse(parsed, root));
        }

        try
        {
            return await parsed.InvokeAsync(new InvocationConfiguration
            {
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = ShutdownGrace,
            });
        }
        catch (BadInputException error)
        {
            return Fail(BadInput, WithCommandLine(error.Message, args));
        }
        catch (OperationCanceledException)
        {
            return Fail(Failed, "Cancelled.");
        }
        catch (Exception error)
        {
            bool verbose = Environment.GetEnvironmentVariable("GASPD_DEBUG") is not null;
            return Fail(Failed, verbose ? error.ToString() : error.Message);
        }
    }

    // A reader knows only the options that it would add. Here they become a line to paste, unless that shows a secret.
    private static string WithCommandLine(string message, string[] args) =>
        args.Any(word => word.StartsWith("--connection", StringComparison.Ordinal))
            ? message
            : message.Replace(
                TableRefusal.GuessFollows,
                $"{TableRefusal.GuessFollows}gaspd {string.Join(' ', args.Select(TableRefusal.ShellWord))} ");

    private static string Misuse(ParseResult parsed, RootCommand root)
    {
        if (parsed.CommandResult.Command == root)
        {
            string problem = parsed.UnmatchedTokens is [string word, ..]
                ? $"There is no command '{word}'."
                : "A command is needed.";
            return $"{problem} The commands are {string.Join(", ", root.Subcommands.Select(command => command.Name))}. "
                + $"See 'gaspd --help'.";
        }

        string? unknown =
            parsed.UnmatchedTokens.FirstOrDefault(word => word.StartsWith("--", StringComparison.Ordinal));
        string cause = unknown is null ? parsed.Errors[0].Message : $"Unknown option '{unknown}'.";
        return $"{cause} See 'gaspd {parsed.CommandResult.Command.Name} --help'.";
    }

    private static int Fail(int status, string message)
    {
        Console.Error.WriteLine($"gaspd: {message}");
        return status;
    }
}
