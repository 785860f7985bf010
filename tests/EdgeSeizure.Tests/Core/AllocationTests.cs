using System.Runtime;
using EdgeSeizure.Core;

namespace EdgeSeizure.Tests.Core;

[TestClass]
public sealed class AllocationTests
{
    [TestMethod]
    public void AnHourOfSamplesAllocatesNothing()
    {
        Assert.AreEqual(
            GCLatencyMode.Batch, GCSettings.LatencyMode, "Background collections would falsify the count; see the project file.");
        int[] signal = Signals.Background(600).WithSeizure(400, 440).Map((value, t) => t is > 500 and < 505 ? 187_500 : value).ToCounts();
        var detector = new Detector(new DetectorSettings { ChannelCount = 8, DeviationsQ8 = 8 << 8 });
        int[] frame = new int[8];
        int alarms = 0, spikes = 0;

        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int sample = 0; sample < 3600 * Detector.SamplesPerSecond; sample++)
        {
            for (int channel = 0; channel < frame.Length; channel++)
            {
                frame[channel] = signal[(sample + channel) % signal.Length];
            }

            detector.Process(frame);
            detector.Skip(sample % 100_000 == 99_999 ? 30 : 0);
            alarms |= detector.AlarmMask;
            spikes |= detector.SpikeMask;
        }

        Assert.AreEqual(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.AreEqual((255, 255), (alarms, spikes));
    }
}
