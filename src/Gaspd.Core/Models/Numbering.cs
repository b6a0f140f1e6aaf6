namespace Gaspd.Core.Models;

/// <summary>
/// Numbers items in the order they are met. Read by rising number, it is also the queue of a breadth-first walk.
/// </summary>
internal sealed class Numbering<T>(T first)
    where T : notnull
{
    private readonly List<T> items = [first];
    private readonly Dictionary<T, int> numbers = new() { [first] = 0 };

    public int Count => items.Count;

    public T this[int number] => items[number];

    public int Of(T item)
    {
        if (!numbers.TryGetValue(item, out int number))
        {
            numbers.Add(item, number = items.Count);
            items.Add(item);
        }

        return number;
    }
}
