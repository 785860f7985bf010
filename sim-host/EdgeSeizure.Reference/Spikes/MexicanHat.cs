using System.Numerics;
using System.Numerics.Tensors;
using EdgeSeizure.Settings;

namespace EdgeSeizure.Reference.Spikes;

/// <summary>The complex Mexican hat at one scale: the real hat and its Hilbert transform, whose modulus is a smooth envelope.</summary>
internal sealed class MexicanHat
{
    private const double WidthScales = 5;

    private readonly double[] _real;
    private readonly double[] _imaginary;

    public MexicanHat(double scaleSeconds)
    {
        double scaleSamples = scaleSeconds * DetectionSettings.SamplesPerSecond;
        HalfLength = (int)(WidthScales * scaleSamples);
        Complex[] taps = [.. Enumerable.Range(-HalfLength, (2 * HalfLength) + 1).Select(tap => Value(tap / scaleSamples))];

        // Cutting the tails leaves a little gain at 0 Hz, which an electrode's offset would turn into a lot.
        double mean = taps.Average(tap => tap.Real);
        (_real, _imaginary) = (Array.ConvertAll(taps, tap => tap.Real - mean), Array.ConvertAll(taps, tap => tap.Imaginary));
    }

    public int HalfLength { get; }

    /// <summary>
    /// The transform at each sample from <paramref name="first"/> on, which must be <see cref="HalfLength"/> from either end.
    /// </summary>
    public void Transform(ReadOnlySpan<double> signal, int first, Span<double> real, Span<double> imaginary)
    {
        real.Clear();
        imaginary.Clear();
        for (int tap = 0; tap < _real.Length; tap++)
        {
            ReadOnlySpan<double> shifted = signal.Slice(first - HalfLength + tap, real.Length);
            TensorPrimitives.MultiplyAdd(shifted, _real[tap], real, real);
            TensorPrimitives.MultiplyAdd(shifted, _imaginary[tap], imaginary, imaginary);
        }
    }

    // Its spectrum is ω² exp(-ω²/2) for positive ω and 0 for negative.
    private static Complex Value(double scales) => Enumerable.Range(1, 400).Select(step => step * 0.02)
        .Aggregate(
            Complex.Zero, (sum, omega) => sum + Complex.FromPolarCoordinates(omega * omega * Math.Exp(-omega * omega / 2), omega * scales));
}
