using Gaspd.Core;

namespace Gaspd.Formats.Logs.Tables;

/// <summary>
/// The workbook and Parquet libraries meet a damaged file with any exception at all. They only ever read a local copy
/// of the file, so whatever they throw is about its content.
/// </summary>
internal static class LibraryFaults
{
    public static T Guard<T>(string format, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (BadInputException or OperationCanceledException))
        {
            string cause = error is OutOfMemoryException
                ? "is damaged, or too large for the memory here"
                : "is cut off (truncated), damaged, protected or of a rare kind";

            // What the library quotes may be a case id.
            string said = Wording.OneLine(error.Message.Split('\'', '"')[0], 200).TrimEnd('.', ' ');
            throw new BadInputException($"The {format} file {cause}: {said}. Save it again, or as CSV.", error);
        }
    }
}
