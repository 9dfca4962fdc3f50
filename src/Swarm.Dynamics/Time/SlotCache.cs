namespace Swarm.Dynamics;

/// <summary>
/// Remembers a pure function of consecutive whole numbers, such as days, in bounded memory. It needs no lock: two
/// threads that race compute the same value.
/// </summary>
/// <param name="slots">How many consecutive values fit: a power of two.</param>
internal sealed class SlotCache<T>(int slots, Func<long, T> compute)
{
    private readonly Entry?[] _entries = new Entry[slots];

    public T this[long key]
    {
        get
        {
            var slot = key & (_entries.Length - 1);
            if (_entries[slot] is not { } entry || entry.Key != key)
                _entries[slot] = entry = new(key, compute(key));
            return entry.Value;
        }
    }

    private sealed record Entry(long Key, T Value);
}
