using System.Buffers;

namespace EdgeSeizure.Recordings;

/// <summary>Leaves out each channel's first samples, without reading them.</summary>
internal sealed class LateStartReader(BlockReader source, long[] samplesToPass) : BlockReader
{
    private readonly int[] _passedInBlock = new int[samplesToPass.Length];

    public override bool MoveNext()
    {
        while (source.MoveNext())
        {
            bool hasAny = false;
            for (int channel = 0; channel < samplesToPass.Length; channel++)
            {
                samplesToPass[channel] -= _passedInBlock[channel] = (int)Math.Min(samplesToPass[channel], source.Length(channel));
                hasAny |= Length(channel) > 0;
            }

            if (hasAny)
            {
                return true;
            }
        }

        return false;
    }

    public override int Length(int channel) => source.Length(channel) - _passedInBlock[channel];

    public override void CopyTo(int channel, Span<double> microvolts)
    {
        double[] whole = ArrayPool<double>.Shared.Rent(source.Length(channel));
        source.CopyTo(channel, whole);
        whole.AsSpan(_passedInBlock[channel], Length(channel)).CopyTo(microvolts);
        ArrayPool<double>.Shared.Return(whole);
    }
}
