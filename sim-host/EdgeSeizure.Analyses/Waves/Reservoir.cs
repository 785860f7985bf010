using EdgeSeizure.Models;

namespace EdgeSeizure.Analyses.Waves;

/// <summary>A uniform sample of bounded size from a stream of any length.</summary>
internal sealed class Reservoir<T>(int capacity, SeededRandom random)
{
    private readonly List<T> _items = [];
    private long _seen;

    public IReadOnlyList<T> Items => _items;

    public void Add(T item)
    {
        if (_seen++ < capacity)
        {
            _items.Add(item);
        }
        else if (random.Uniform(0, _seen) is double slot && slot < capacity)
        {
            _items[(int)slot] = item;
        }
    }
}
