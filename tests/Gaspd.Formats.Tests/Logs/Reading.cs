using System.Text;
using Gaspd.Core;
using Gaspd.Core.Logs;
using Gaspd.Formats.Logs;
using Gaspd.Formats.Options;

namespace Gaspd.Formats.Tests.Logs;

/// <summary>Reads a file's content under options given as <c>name=value</c>, and shows a log as one line.</summary>
internal static class Reading
{
    public static LogFile Read(string text, params string[] options) => Read(Encoding.UTF8.GetBytes(text), options);

    public static LogFile Read(byte[] bytes, params string[] options) => Read(new MemoryStream(bytes), options);

    public static LogFile Read(Stream stream, params string[] options) => LogReader.Read(
        stream,
        "log.dat",
        RunOptions.Parse(
            options.Select(option => option.Split('=', 2)).Select(pair => KeyValuePair.Create(pair[0], pair[1]))).Log,
        TestContext.Current.CancellationToken);

    public static string Refusal(string text, params string[] options) =>
        Refusal(Encoding.UTF8.GetBytes(text), options);

    public static string Refusal(byte[] bytes, params string[] options) =>
        Assert.Throws<BadInputException>(() => Read(bytes, options)).Message;

    /// <summary>Every case in the log's own order, such as <c>a,b | a,b | c</c>.</summary>
    public static string Traces(this LogFile file)
    {
        EventLog log = file.Log;
        return string.Join(
            " | ",
            Enumerable.Range(0, log.VariantCount)
                .SelectMany(variant => Enumerable.Repeat(string.Join(',', log.Names(variant)), log.Cases(variant))));
    }

    /// <summary>The one warning that has these words.</summary>
    public static LogWarning Warning(this LogFile file, string words) =>
        Assert.Single(file.Reading.Warnings, warning => warning.Message.Contains(words, StringComparison.Ordinal));

    public static void AssertSays(string message, params string[] parts) =>
        Assert.All(parts, part => Assert.Contains(part, message, StringComparison.Ordinal));
}
