namespace EdgeSeizure.Emulation.Metering;

/// <summary>Instructions a loop pass.</summary>
internal sealed record Spread(double Mean, int Percentile99, int Max);

/// <summary>How many passes took each number of instructions.</summary>
internal sealed class CountHistogram
{
    private long[] _passes = new long[1024];

    public void Add(int instructions)
    {
        if (instructions >= _passes.Length)
        {
            Array.Resize(ref _passes, 2 * instructions);
        }

        _passes[instructions]++;
    }

    public Spread ToSpread()
    {
        long total = _passes.Sum(), seen = 0;
        return new Spread(
            _passes.Select((passes, instructions) => (double)passes * instructions).Sum() / total,
            Array.FindIndex(_passes, passes => (seen += passes) >= 0.99 * total),
            Array.FindLastIndex(_passes, passes => passes > 0));
    }
}
