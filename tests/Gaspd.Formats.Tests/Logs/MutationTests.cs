using System.Globalization;
using System.Text;
using Gaspd.Core;
using Gaspd.Formats.Logs.Tables;

namespace Gaspd.Formats.Tests.Logs;

/// <summary>
/// Damaged files give a log or a refusal, and nothing else. GASPD_MUTATIONS sets the number of files per format.
/// </summary>
public sealed class MutationTests
{
    private static readonly int Rounds =
        int.Parse(Environment.GetEnvironmentVariable("GASPD_MUTATIONS") ?? "1000", CultureInfo.InvariantCulture);
    private static readonly TimeSpan Timeout = TimeSpan.FromMinutes(1);

    private static readonly string[] Tokens =
    [
        "\"", "\\", ",", ";", "\t", "\n", "\r", "\0", "<", ">", "/>", "</", "<!--", "<![CDATA[", "<!DOCTYPE [", "&",
        "&#x110000;", "&#xFFFE;", "&#0;", "{", "}", "[", "]", ":",
        "null", "NaN", "\\ud800", "\uFFFE", "\uFEFF", "\u0301", "-", "+", ".", "/", " ", "0",
        "99999999999999999999999999999", "1e400", "79228162514264337593543950335",
        "00", "13", "9999", " PM", " Mar ", "Z", " Europe/Berlin", "/Date(", ")/", "sep=", "=\"", " encoding=\"x\"",
        ",Date,Time", ",20250101,0.5",
    ];

    private static readonly string[] Options =
    [
        "lifecycle=complete", "classifier=Both", "classifier=case activity", "timestamp=none",
        "timestamp=activity+timestamp", "date-format=day-first",
        "date-format=yyyy-dd-MM HH:mm:ss", "encoding=gbk", "separator=space", "sheet=1", "max-nesting=2",
        "where=cost=3", "hide=Pay", "from=2025-03-10", "timestamp=time:timestamp",
    ];

    private static readonly Dictionary<string, string> Shapes = new()
    {
        ["nested JSON"] = """
            {"d": [{"id": 1, "events": [{"activity": "a", "time": [2025, 3, 4]}], "body": "{\"activity\": \"b\"}"},
                   {"rows": [[2, "a"]], "columns": ["case", {"name": "activity"}]},
                   {"case": {"0": 3}, "activity": {"0": "a"}, "x": {"y": [[NaN]]}}]}
            """,
        ["wide CSV"] = """
            Order ID,Event,Status,Date,Start,End,Half,Timezone,Seq,Phase
            1,e1,b,13/03/2025,09:00,10:00,PM,Europe/Paris,2,start
            1,e2,a,13/03/2025,09:00,,AM,-5,1,end
            2,e3,a,01/01/1900,09:00,09:30,AM,CST,1,end
            """,
    };

    [Theory]
    [MemberData(nameof(Samples.Formats), MemberType = typeof(Samples))]
    [InlineData("nested JSON")]
    [InlineData("wide CSV")]
    public async Task A_damaged_file_gives_a_log_or_a_refusal(string format)
    {
        byte[] sample = Shapes.TryGetValue(format, out string? text)
            ? Encoding.UTF8.GetBytes(text)
            : Samples.In(format);
        CancellationToken cancellation = TestContext.Current.CancellationToken;
        int read = 0;
        for (int seed = 0; seed < Rounds; seed++)
        {
            var random = new SeededRandom(seed);
            byte[] file = Damage(format, sample, random);
            string[] options =
                [.. Samples.OptionsFor(format), .. random.NextBool(0.3) ? random.Sample(Options, 1) : []];
            Exception? outcome = await Record.ExceptionAsync(() =>
                Task.Run(() => Reading.Read(file, options), cancellation).WaitAsync(Timeout, cancellation));

            Assert.True(outcome is null or BadInputException, $"Seed {seed}: {outcome}");
            Assert.True(
                outcome is null
                || (outcome.Message.Split($" {TableRefusal.GuessFollows}")[0] is [.., '.']
                    && !outcome.Message.Any(char.IsControl)),
                $"Seed {seed}: {outcome?.Message}");
            read += outcome is null ? 1 : 0;
        }

        // Both outcomes must occur, or the damage says nothing about the reader.
        Assert.InRange(read, 1, Rounds - 1);
    }

    private static byte[] Damage(string format, byte[] sample, SeededRandom random)
    {
        if (format == "xlsx" && random.NextBool(0.7))
        {
            // Inside the package, where no checksum stands in the way.
            (string Name, byte[] Content)[] parts = Workbook.Parts(("Log", Samples.Rows));
            int part = random.NextBool(0.7) ? parts.Length - 1 : random.Next(parts.Length);
            parts[part].Content = Mutate(parts[part].Content, random);
            return Samples.Zip(parts);
        }

        return random.Next(12) switch
        {
            0 => Mutate(Samples.Gzip(sample), random),
            1 => Mutate(Samples.Zip(("log", sample)), random),
            _ => Mutate(sample, random),
        };
    }

    private static byte[] Mutate(byte[] bytes, SeededRandom random)
    {
        for (int changes = 1 + random.Next(4); changes > 0 && bytes.Length > 0; changes--)
        {
            int at = random.Next(bytes.Length);
            int end = Math.Min(bytes.Length, at + 1 + random.Next(20));
            byte[] token = Encoding.UTF8.GetBytes(Tokens[random.Next(Tokens.Length)]);
            bytes = random.Next(12) switch
            {
                0 => bytes[..at],
                1 => [.. bytes[..at], .. bytes[end..]],
                2 => [.. bytes[..end], .. bytes[at..]],
                3 or 4 => [.. bytes[..at], .. token, .. bytes[at..]],
                5 or 6 => [.. bytes[..at], .. token, .. bytes[Math.Min(bytes.Length, at + token.Length)..]],
                7 or 8 => [.. bytes[..at], (byte)(bytes[at] ^ (1 << random.Next(8))), .. bytes[(at + 1)..]],
                _ => [.. bytes[..at], (byte)random.Next(256), .. bytes[(at + 1)..]],
            };
        }

        return bytes;
    }
}
