namespace NetMetering.Engine.Arithmetic;

/// <summary>
/// An immutable list that is cheap to extend: a longer list shares the array of the one that it grew from. A second
/// list that grows from the same one gets a copy, so no holder ever sees its items change. Not for use across threads.
/// </summary>
internal readonly struct AppendOnlyList<T>
    where T : class
{
    private const int FirstCapacity = 8;

    // Wrapping each item spares the type check that storing into an array of references costs.
    private readonly Slot[]? _slots;

    private AppendOnlyList(Slot[] slots, int count) => (_slots, Count) = (slots, count);

    public int Count { get; }

    public T this[int index] => _slots.AsSpan(0, Count)[index].Item;

    public AppendOnlyList<T> Add(T item)
    {
        Slot[]? slots = _slots;
        if (slots is null || Count == slots.Length || slots[Count].Item is not null)
        {
            slots = new Slot[Math.Max(FirstCapacity, 2 * Count)];
            _slots.AsSpan(0, Count).CopyTo(slots);
        }

        slots[Count] = new Slot(item);
        return new AppendOnlyList<T>(slots, Count + 1);
    }

    public Enumerator GetEnumerator() => new(_slots.AsSpan(0, Count));

    internal readonly record struct Slot(T Item);

    internal ref struct Enumerator(ReadOnlySpan<Slot> slots)
    {
        private readonly ReadOnlySpan<Slot> _slots = slots;
        private int _index = -1;

        public readonly T Current => _slots[_index].Item;

        public bool MoveNext() => ++_index < _slots.Length;
    }
}
