using Gaspd.Core;
using Gaspd.Formats.Logs.Bytes;
using Gaspd.Formats.Logs.Csv;
using Gaspd.Formats.Logs.Filters;
using Gaspd.Formats.Logs.Times;

namespace Gaspd.Formats.Logs.Readers;

/// <summary>Finds the mistakes in log options that show without a file.</summary>
internal static class LogOptionsValidator
{
    /// <exception cref="BadInputException">An option is wrong. The message names it.</exception>
    public static void Validate(this LogOptions options)
    {
        options.Limits.Validate();
        if (options.Activity is not null && options.Classifier is not null)
        {
            throw new BadInputException(
                "--activity and --classifier both say what names an activity. Give one of them.");
        }

        _ = options.Encoding is null ? null : TextEncodings.Named(options.Encoding);
        _ = options.Separator is null ? default : CsvDialect.SeparatorNamed(options.Separator);
        _ = options.DateFormat is null ? null : DatePattern.Parse(options.DateFormat);
        _ = options.Where is null ? null : new AttributeFilter(options.Where);
        _ = options.With is null ? null : ValueList.Split("with", options.With);
        _ = options.Without is null ? null : ValueList.Split("without", options.Without);
        _ = options.EndsWith is null ? null : ValueList.Split("ends-with", options.EndsWith);
        _ = options.Hide is null ? null : ValueList.Split("hide", options.Hide);
        if (options.From >= options.Until)
        {
            throw new BadInputException("--from must be before --until, or no case is kept.");
        }
    }
}
