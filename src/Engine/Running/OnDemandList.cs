using System.Collections;

namespace CausalDiscovery;

/// <summary>
/// A list that makes each item when it is first asked for. No call takes long, so whoever goes through a long one can stop at any item.
/// </summary>
internal sealed class OnDemandList<T>(int count, Func<int, T> make) : IList<T>
    where T : class
{
    private const int PageLength = 1024;

    // Items are kept, so that each place always gives the same object.
    private readonly T?[]?[] _pages = new T[(count + PageLength - 1) / PageLength][];

    public int Count => count;

    public bool IsReadOnly => true;

    public T this[int index]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)count, nameof(index));
            T?[] page = LazyInitializer.EnsureInitialized(ref _pages[index / PageLength], () => new T[PageLength]);
            return LazyInitializer.EnsureInitialized(ref page[index % PageLength], () => make(index));
        }

        set => throw new NotSupportedException();
    }

    public IEnumerator<T> GetEnumerator() => Enumerable.Range(0, count).Select(index => this[index]).GetEnumerator();

    public int IndexOf(T item) => Enumerable.Range(0, count).FirstOrDefault(index => Equals(this[index], item), -1);

    public bool Contains(T item) => IndexOf(item) >= 0;

    public void CopyTo(T[] array, int arrayIndex)
    {
        for (int index = 0; index < count; index++)
        {
            array[arrayIndex + index] = this[index];
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    void ICollection<T>.Add(T item) => throw new NotSupportedException();

    void ICollection<T>.Clear() => throw new NotSupportedException();

    bool ICollection<T>.Remove(T item) => throw new NotSupportedException();

    void IList<T>.Insert(int index, T item) => throw new NotSupportedException();

    void IList<T>.RemoveAt(int index) => throw new NotSupportedException();
}
