using EdgeSeizure.Emulation.Chip;

namespace EdgeSeizure.Emulation.Virtual;

/// <summary>Fills one buffer a channel with the next samples at 250 a second, and returns how many; 0 at the end.</summary>
internal delegate int SignalSource(double[][] microvolts);

/// <summary>A signal read a block at a time. Inputs beyond its channels repeat them; after its end the electrodes are off.</summary>
internal sealed class StreamedElectrodes(SignalSource source, int channelCount) : IElectrodes
{
    private const int BlockSamples = 2500;

    private readonly double[][] _block = [.. Enumerable.Range(0, channelCount).Select(_ => new double[BlockSamples])];
    private long _firstConversion;
    private int _length;

    public bool HasEnded { get; private set; }

    /// <summary>Plays channels that are held in memory, once.</summary>
    public static SignalSource Play(double[][] signal)
    {
        int position = 0;
        return microvolts =>
        {
            int count = Math.Min(microvolts[0].Length, signal[0].Length - position);
            for (int channel = 0; channel < microvolts.Length; channel++)
            {
                Array.Copy(signal[channel], position, microvolts[channel], 0, count);
            }

            position += count;
            return count;
        };
    }

    public double Microvolts(int channel, long conversion)
    {
        while (!HasEnded && conversion >= _firstConversion + _length)
        {
            _firstConversion += _length;
            _length = source(_block);
            HasEnded = _length == 0;
        }

        return HasEnded ? double.NaN : _block[channel % channelCount][conversion - _firstConversion];
    }
}
