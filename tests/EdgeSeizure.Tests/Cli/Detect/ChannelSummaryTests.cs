using EdgeSeizure.Cli.Commands.Detect.Report;
using EdgeSeizure.Reference.Detection;

namespace EdgeSeizure.Tests.Cli.Detect;

[TestClass]
public sealed class ChannelSummaryTests
{
    private const int Rate = 250, DaySeconds = 86400;

    [TestMethod]
    public void ADayKeepsASingleSamplesPeakInFewPoints()
    {
        var envelope = new SignalEnvelope((long)DaySeconds * Rate);
        double[] block = new double[100 * Rate];
        for (int second = 0; second < DaySeconds; second += 100)
        {
            block[7] = second == 50_000 ? -900 : 0;
            envelope.Add((long)second * Rate, block);
        }

        Series lowest = envelope.Lowest;
        Assert.IsLessThanOrEqualTo(2000, lowest.Values.Length);
        Assert.AreEqual(50_000, lowest.Seconds[Array.IndexOf(lowest.Values, -900)], 44);
        Assert.AreEqual(0, envelope.Highest.Peak);
    }

    [TestMethod]
    public void ADayKeepsASingleWindowsCrossingInFewPoints()
    {
        var traces = new WindowTraces(DaySeconds);
        for (int second = 0; second < DaySeconds; second++)
        {
            double cue = second == 50_000 ? 0.4 : 0.1;
            traces.Add(new WindowResult(second, WindowState.Normal, 4, 20, 10, cue, cue, 0.2, 1));
        }

        Assert.IsLessThanOrEqualTo(1001, traces.Cue.Values.Length);
        Assert.AreEqual(2, traces.PeakCueRatio, 1e-9);
        Assert.AreEqual(20, traces.B.Peak, 1e-9);
    }
}
