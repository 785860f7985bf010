using EdgeSeizure.Models;

namespace EdgeSeizure.Analyses.Waves;

internal static class Shuffle
{
    public static void InPlace<T>(T[] items, SeededRandom random)
    {
        for (int last = items.Length - 1; last > 0; last--)
        {
            int other = random.Index(last + 1);
            (items[last], items[other]) = (items[other], items[last]);
        }
    }
}
