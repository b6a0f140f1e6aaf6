using System.CommandLine;
using System.Diagnostics;
using Gaspd.Core.Search;
using EventLog = Gaspd.Core.Logs.EventLog;

namespace Gaspd.Benchmarks.Search;

/// <summary>
/// The memory of both searches at the permitted limits: 20,000 activities, and maps up to size 5,000.
/// </summary>
internal static class WideAlphabet
{
    private const int Activities = 20_000;
    private const int Cases = 8_000;

    public static Command Create()
    {
        var command = new Command("wide", "The peak memory of the searches on a log of 20,000 activities.");
        command.SetAction(_ =>
        {
            // Every case has the same first and last step, and between them some activities that few others have.
            var random = new Random(1);
            EventLog log = EventLog.FromTraces(Enumerable.Range(0, Cases).Select(id =>
                ((int[])[0, .. Enumerable.Range(3 * id, 3).Select(i => i % Activities), random.Next(20), 1]).Select(
                    step => $"step {step}")));
            MarkdownTable.Header("Max size", "Peak MB");
            foreach (int size in (int[])[100, 5_000])
            {
                var settings = new SearchSettings { MaxSize = size, Generations = 2 };
                Discovery.RunOverview(log, settings);
                Discovery.Run(log, settings);
                using var self = Process.GetCurrentProcess();
                MarkdownTable.Row($"{size:N0} | {self.PeakWorkingSet64 / 1e6:F0}");
            }
        });
        return command;
    }
}
