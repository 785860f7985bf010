using System.Numerics.Tensors;

namespace EdgeSeizure.Recordings;

/// <summary>Reads selected channels, adding up the stored channels that make each bipolar pair.</summary>
internal sealed class MontageReader : BlockReader
{
    private readonly BlockReader _contacts;
    private readonly (int Place, bool IsSubtracted)[][] _terms;

    // One a channel, since channels may be copied in parallel.
    private readonly double[][] _scratch;

    public MontageReader(Recording recording, IReadOnlyList<SelectedChannel> channels)
    {
        List<int> indices = [.. channels.SelectMany(channel => channel.Terms()).Select(term => term.Index).Distinct()];
        _contacts = recording.ReadBlocks(indices);
        _terms =
            [.. channels.Select(channel => channel.Terms().Select(term => (indices.IndexOf(term.Index), term.IsSubtracted)).ToArray())];
        _scratch = [.. channels.Select(_ => Array.Empty<double>())];
    }

    public override double GapSecondsAhead => _contacts.GapSecondsAhead;

    public override long[] SkipGap(double seconds)
    {
        long[] samples = _contacts.SkipGap(seconds);
        return Array.ConvertAll(_terms, terms => samples[terms[0].Place]);
    }

    public override bool MoveNext() => _contacts.MoveNext();

    public override int Length(int channel) => _contacts.Length(_terms[channel][0].Place);

    public override void CopyTo(int channel, Span<double> microvolts)
    {
        (int Place, bool IsSubtracted)[] terms = _terms[channel];
        _contacts.CopyTo(terms[0].Place, microvolts);
        if (terms is [(_, false)])
        {
            return;
        }

        Span<double> sum = microvolts[..Length(channel)];
        if (terms[0].IsSubtracted)
        {
            TensorPrimitives.Negate<double>(sum, sum);
        }

        if (_scratch[channel].Length < sum.Length)
        {
            _scratch[channel] = new double[sum.Length];
        }

        Span<double> term = _scratch[channel].AsSpan(0, sum.Length);
        foreach ((int place, bool isSubtracted) in terms.AsSpan(1))
        {
            _contacts.CopyTo(place, term);
            if (isSubtracted)
            {
                TensorPrimitives.Subtract<double>(sum, term, sum);
            }
            else
            {
                TensorPrimitives.Add<double>(sum, term, sum);
            }
        }
    }
}
