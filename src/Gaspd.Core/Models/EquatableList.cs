using System.Collections.ObjectModel;

namespace Gaspd.Core.Models;

/// <summary>A read-only list that compares by its items, so that a record which holds one does too.</summary>
internal sealed class EquatableList<T>(T[] items) : ReadOnlyCollection<T>(items)
{
    /// <summary>Null for no items, which is also what a record's default value holds.</summary>
    public static EquatableList<T>? OrNull(IReadOnlyList<T> items) => items.Count == 0 ? null : new([.. items]);

    public override bool Equals(object? obj) => obj is EquatableList<T> other && this.SequenceEqual(other);

    public override int GetHashCode() => this.Aggregate(0, (hash, item) => HashCode.Combine(hash, item));
}
