namespace Gaspd.Formats.Logs;

/// <summary>
/// Warns of options that the file's format has no use for. One set of options may serve many files, so it is no error.
/// </summary>
internal static class UnusedOptions
{
    public static void Report(ReadContext context)
    {
        (LogOptions options, LogReading reading) = (context.Options, context.Reading);
        bool table = reading.Columns.Count > 0;
        bool objectCentric = reading.Format.StartsWith("OCEL", StringComparison.Ordinal);
        Check("case", options.Case, table);
        Check("activity", options.Activity, !objectCentric);
        Check("classifier", options.Classifier, !objectCentric);
        Check("lifecycle", options.Lifecycle, !objectCentric);
        Check("timestamp", options.Timestamp, reading.Timestamp is not null || options.KeepsFileOrder);
        Check("date-format", options.DateFormat, reading.Timestamp is not null || reading.NoTimes is null);
        Check(
            "object-type",
            options.ObjectType,
            objectCentric || reading.Case?.StartsWith("ocel:", StringComparison.Ordinal) == true);
        Check("sheet", options.Sheet, reading.Sheet is not null);
        Check("separator", options.Separator, reading.Separator is not null);
        Check("encoding", options.Encoding, reading.Encoding is not null);
        Check("time-zone", options.TimeZone, reading.NoTimes is null);
        Check("hours", options.Hours, reading.NoTimes is null);
        Check("holidays", options.Holidays, reading.NoTimes is null);
        context.Warn(
            options is { HasUnusedClock: true, IsMeasured: false } ? 1 : 0,
            "Ignored --start and --stop, which here only say what --longer-than and --shorter-than time.");

        void Check(string option, string? value, bool used)
        {
            if (value is not null && !used)
            {
                context.Warn(1, $"Ignored --{option}, which does not apply to this {reading.Format} file.");
            }
        }
    }
}
