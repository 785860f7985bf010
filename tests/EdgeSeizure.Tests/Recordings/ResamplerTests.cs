using CsCheck;
using EdgeSeizure.Recordings.Resampling;

namespace EdgeSeizure.Tests.Recordings;

[TestClass]
public sealed class ResamplerTests
{
    private const double Minus80Decibels = 1e-4;

    private static readonly Gen<double> Rates = Gen.OneOf(Gen.OneOf(100.0, 173.61, 200, 250, 256, 500, 2048), Gen.Double[60, 3000]);

    [TestMethod]
    public void TonesInThePassbandKeepTheirAmplitudeAndTime() => Property.Check(Gen.Select(Rates, Gen.Int[1, 40]), test =>
    {
        (double rateHz, int percent) = test;
        double hertz = Math.Min(rateHz, 250) * percent / 100;

        double[] output = WholeSignal.Resample(Samples.Sine(hertz, rateHz, (int)(3 * rateHz)), rateHz, 250);

        Assert.IsLessThan(2 * Minus80Decibels, Samples.LargestError(Samples.Sine(hertz, 250, output.Length), output, margin: 150));
    });

    [TestMethod]
    public void TonesThatWouldAliasAreEightyDecibelsDown() => Property.Check(Gen.Select(Gen.Int[256, 2048], Gen.Int[0, 100]), test =>
    {
        (int rateHz, int step) = test;
        double hertz = 125 + (((rateHz / 2.0) - 125) * Math.Pow(step / 100.0, 3));

        double[] output = WholeSignal.Resample(Samples.Sine(hertz, rateHz, 2 * rateHz), rateHz, 250);

        Assert.IsLessThan(Minus80Decibels, Samples.LargestError(new double[output.Length], output, margin: 40));
    });

    [TestMethod]
    public void AnElectrodeOffsetLeavesNoRippleEvenAtTheEdges() => Property.Check(Rates, cases: 20, assert: rateHz =>
    {
        double[] plain = WholeSignal.Resample(Samples.Sine(9, rateHz, 1000, 10), rateHz, 250);
        double[] offset = WholeSignal.Resample(Samples.Sine(9, rateHz, 1000, 10, 100_000), rateHz, 250);

        Assert.IsLessThan(1e-8, Samples.LargestError(plain, [.. offset.Select(value => value - 100_000)]));
    });

    [TestMethod]
    public void BlockSizesDoNotChangeTheResult() =>
        Property.Check(Gen.Select(Rates, Gen.Int[1, 300], Gen.Int[1, 300], Gen.Int[1, 2000]), cases: 60, assert: test =>
        {
            (double rateHz, int inputBlock, int outputBlock, int length) = test;
            double[] input = Samples.Sine(11, rateHz, length, offset: 3);
            double[] expected = WholeSignal.Resample(input, rateHz, 250), actual = new double[expected.Length];
            var resampler = new Resampler(new SincKernel(rateHz, 250));

            for (int fed = 0, done = 0; done < actual.Length;)
            {
                int wanted = Math.Min(outputBlock, actual.Length - done), more = Math.Min(inputBlock, length - fed);
                if (resampler.CanRead(wanted))
                {
                    resampler.Read(actual.AsSpan(done, wanted));
                    done += wanted;
                }
                else if (more > 0)
                {
                    input.AsSpan(fed, more).CopyTo(resampler.Append(more));
                    fed += more;
                }
                else
                {
                    resampler.EndInput();
                }
            }

            CollectionAssert.AreEqual(expected, actual);
        });

    [TestMethod]
    [DataRow(173.61)]
    [DataRow(256.0)]
    public void TheLastSecondOfADayIsStillInPhase(double rateHz)
    {
        const long FirstOutput = 86_399L * 250;
        var kernel = new SincKernel(rateHz, 250);
        double[] input = [.. Enumerable.Range(0, 400).Select(n => Tone((kernel.FirstInput(FirstOutput) + n) / rateHz))];
        double[] output = new double[250];

        kernel.Apply(input, FirstOutput, output);

        double[] expected = [.. Enumerable.Range(0, 250).Select(n => Tone((FirstOutput + n) / 250.0))];
        Assert.IsLessThan(Minus80Decibels, Samples.LargestError(expected, output));

        static double Tone(double seconds) => Math.Sin(2 * Math.PI * 31.7 * seconds);
    }

    [TestMethod]
    public void EqualRatesPassThroughUntouched()
    {
        double[] input = [1, double.NaN, -3.5, 1e9];

        CollectionAssert.AreEqual(input, WholeSignal.Resample(input, 250, 250));
    }

    [TestMethod]
    public void MissingDataSpreadsNoFurtherThanTheKernel()
    {
        double[] input = new double[2000];
        input[1000] = double.NaN;

        double[] output = WholeSignal.Resample(input, 500, 250);

        Assert.IsTrue(double.IsNaN(output[500]));
        Assert.IsTrue(output.Index().All(sample => sample.Item == 0 || Math.Abs(sample.Index - 500) <= 28));
    }
}
