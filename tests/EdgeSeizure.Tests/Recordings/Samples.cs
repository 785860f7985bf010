using EdgeSeizure.Recordings;

namespace EdgeSeizure.Tests.Recordings;

internal static class Samples
{
    /// <summary>Whole channels at one rate, read in blocks of the given length.</summary>
    public static double[][] Read(Recording recording, string names, double rateHz, int blockLength = 7)
    {
        IReadOnlyList<SelectedChannel> channels = ChannelSelection.Resolve(recording, names);
        var reader = new UniformReader(recording, channels, rateHz);
        double[][] block = [.. channels.Select(_ => new double[blockLength])];
        List<double>[] all = [.. channels.Select(_ => new List<double>())];
        for (int count; (count = reader.Read(block)) > 0;)
        {
            for (int channel = 0; channel < all.Length; channel++)
            {
                all[channel].AddRange(block[channel].AsSpan(0, count));
            }
        }

        Assert.AreEqual(reader.SampleCount, all[0].Count);
        return [.. all.Select(channel => channel.ToArray())];
    }

    /// <summary>The signal channels of a file of one rate, as they are stored.</summary>
    public static double[][] Read(Recording recording) => Read(recording, null, recording.Channels[0].RateHz);

    public static double[] Gap(int count) => [.. Enumerable.Repeat(double.NaN, count)];

    public static double[] Ramp(int first, int count) => [.. Enumerable.Range(first, count).Select(n => (double)n)];

    public static double[] Sine(double hertz, double rateHz, int count, double amplitude = 1, double offset = 0) =>
        [.. Enumerable.Range(0, count).Select(n => offset + (amplitude * Math.Sin(2 * Math.PI * hertz * n / rateHz)))];

    public static double LargestError(double[] expected, double[] actual, int margin = 0) =>
        expected.Zip(actual, (one, other) => Math.Abs(one - other)).Skip(margin).SkipLast(margin).Aggregate(Math.Max);
}
