using System.Numerics;
using System.Runtime.CompilerServices;
using EdgeSeizure.Reference.Signal;

namespace EdgeSeizure.Analyses.Waves;

/// <summary>A Butterworth band-pass from a fourth-order prototype, run forwards and backwards so that it moves no peak.</summary>
internal sealed class ZeroPhaseBand
{
    private readonly Biquad[] _sections;

    public ZeroPhaseBand(double lowHz, double highHz, double rateHz)
    {
        double low = Math.Tan(Math.PI * lowHz / rateHz), high = Math.Tan(Math.PI * highHz / rateHz);
        var delayAtCentre = Complex.FromPolarCoordinates(1, -2 * Math.Atan(Math.Sqrt(low * high)));
        _sections = [.. Pair(5), .. Pair(7)];

        Biquad[] Pair(int eighthsOfPi)
        {
            var half = Complex.FromPolarCoordinates((high - low) / 2, eighthsOfPi * Math.PI / 8);
            Complex root = Complex.Sqrt((half * half) - (low * high));
            return [Section(half + root), Section(half - root)];
        }

        Biquad Section(Complex s)
        {
            Complex pole = (1 + s) / (1 - s), z = delayAtCentre;
            (double a1, double a2) = (-2 * pole.Real, pole.Magnitude * pole.Magnitude);
            double gain = ((1 + (a1 * z) + (a2 * z * z)) / (1 - (z * z))).Magnitude;
            return new(gain, 0, -gain, a1, a2);
        }
    }

    /// <summary>Each stretch between gaps is filtered by itself, and the gaps stay NaN.</summary>
    public void Apply(ReadOnlySpan<double> signal, Span<double> filtered)
    {
        signal.CopyTo(filtered);
        for (int start = 0, end; start < filtered.Length; start = end + 1)
        {
            for (end = start; end < filtered.Length && !double.IsNaN(filtered[end]); end++)
            {
            }

            for (int pass = 0; pass < 2 && end > start; pass++)
            {
                Forwards(filtered[start..end]);
                filtered[start..end].Reverse();
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Forwards(Span<double> run)
    {
        // As if the first value had always been there, so that an electrode's offset does not ring.
        double offset = run[0], a1 = 0, a2 = 0, b1 = 0, b2 = 0, c1 = 0, c2 = 0, d1 = 0, d2 = 0;
        (Biquad a, Biquad b, Biquad c, Biquad d) = (_sections[0], _sections[1], _sections[2], _sections[3]);
        foreach (ref double value in run)
        {
            double halfway = b.Step(a.Step(value - offset, ref a1, ref a2), ref b1, ref b2);
            value = d.Step(c.Step(halfway, ref c1, ref c2), ref d1, ref d2);
        }
    }
}
