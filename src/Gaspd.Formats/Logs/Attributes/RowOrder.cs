namespace Gaspd.Formats.Logs.Attributes;

/// <summary>Where the rows and cases that were read end up in the case table.</summary>
/// <param name="Rows">The row of each of its events.</param>
/// <param name="FirstEvents">Each case's first event, and at the end the number of events.</param>
/// <param name="Cases">The number that each of its cases had while it was read, rising.</param>
/// <param name="LeftOut">The rows that it lacks, such as repeats from overlapping files, with their cases.</param>
internal sealed record RowOrder(
    ReadOnlyMemory<int> Rows, int[] FirstEvents, int[] Cases, IReadOnlyList<(int Row, int Case)> LeftOut)
{
    /// <summary>The table's number for a case that was read. Negative if the table lacks it.</summary>
    public int NumberOf(int read) => Array.BinarySearch(Cases, read);
}
