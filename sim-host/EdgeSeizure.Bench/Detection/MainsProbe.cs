using System.Numerics.Tensors;
using EdgeSeizure.Reference.Detection;

namespace EdgeSeizure.Bench.Detection;

/// <summary>Chooses the notch for a recording that comes without one: a desk's convenience, since a board is always told.</summary>
internal static class MainsProbe
{
    public const int Samples = 10 * Rate;

    private const int Rate = DetectionSettings.SamplesPerSecond;
    private const double LineOverNeighbours = 4;

    /// <summary>60 if the first seconds hold more hum there than at 50 Hz; otherwise 50.</summary>
    public static int Choose(double[][] microvolts, int length) => Hum(microvolts, length, 60) > Hum(microvolts, length, 50) ? 60 : 50;

    // The power of the line, summed over the channels on which it stands clear of the spectrum beside it.
    private static double Hum(double[][] microvolts, int length, int hertz)
    {
        Tone line = new(hertz), below = new(hertz - 4), above = new(hertz + 4);
        return microvolts.Sum(channel =>
        {
            ReadOnlySpan<double> start = channel.AsSpan(0, Math.Min(length, Samples));
            double power = line.Power(start);
            return power > LineOverNeighbours * Math.Max(below.Power(start), above.Power(start)) ? power : 0;
        });
    }

    // A Hann-windowed second of a whole frequency, to which an offset is orthogonal.
    private sealed class Tone(int hertz)
    {
        private readonly double[] _cosine = Wave(hertz, Math.Cos);
        private readonly double[] _sine = Wave(hertz, Math.Sin);

        public double Power(ReadOnlySpan<double> signal)
        {
            double total = 0;
            for (; signal.Length >= Rate; signal = signal[Rate..])
            {
                double real = TensorPrimitives.Dot<double>(signal[..Rate], _cosine), imaginary = TensorPrimitives.Dot<double>(signal[..Rate], _sine);
                total += double.IsFinite(real) ? (real * real) + (imaginary * imaginary) : 0;
            }

            return total;
        }

        private static double[] Wave(int hertz, Func<double, double> shape) =>
            [.. Enumerable.Range(0, Rate).Select(n => shape(2 * Math.PI * hertz * n / Rate) * (1 - Math.Cos(2 * Math.PI * n / Rate)))];
    }
}
