using System.Numerics.Tensors;

namespace EdgeSeizure.Recordings;

/// <summary>Reads selected channels, subtracting the second contact of each bipolar pair.</summary>
internal sealed class MontageReader : BlockReader
{
    private readonly BlockReader _contacts;
    private readonly (int Plus, int Minus)[] _places;

    // One a channel, since channels may be copied in parallel.
    private readonly double[][] _subtrahends;

    public MontageReader(Recording recording, IReadOnlyList<SelectedChannel> channels)
    {
        List<int> indices = [.. channels.SelectMany(channel => new[] { channel.Index, channel.MinusIndex }).OfType<int>().Distinct()];
        _contacts = recording.ReadBlocks(indices);
        _places = [.. channels.Select(channel => (indices.IndexOf(channel.Index), indices.IndexOf(channel.MinusIndex ?? -1)))];
        _subtrahends = [.. channels.Select(_ => Array.Empty<double>())];
    }

    public override double GapSecondsAhead => _contacts.GapSecondsAhead;

    public override long[] SkipGap(double seconds)
    {
        long[] samples = _contacts.SkipGap(seconds);
        return Array.ConvertAll(_places, place => samples[place.Plus]);
    }

    public override bool MoveNext() => _contacts.MoveNext();

    public override int Length(int channel) => _contacts.Length(_places[channel].Plus);

    public override void CopyTo(int channel, Span<double> microvolts)
    {
        (int plus, int minus) = _places[channel];
        _contacts.CopyTo(plus, microvolts);
        if (minus < 0)
        {
            return;
        }

        int length = Length(channel);
        if (_subtrahends[channel].Length < length)
        {
            _subtrahends[channel] = new double[length];
        }

        Span<double> subtrahend = _subtrahends[channel].AsSpan(0, length);
        _contacts.CopyTo(minus, subtrahend);
        TensorPrimitives.Subtract<double>(microvolts[..length], subtrahend, microvolts[..length]);
    }
}
