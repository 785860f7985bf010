using EdgeSeizure.Cli.Commands.Detect.Report;
using EdgeSeizure.Reference.Detection;
using EdgeSeizure.Studies.Detection;

namespace EdgeSeizure.Tests.Cli.Detect;

[TestClass]
public sealed class CloseUpRecorderTests
{
    private const int Rate = 250, BlockSeconds = 8;

    [TestMethod]
    [DataRow(0)]
    [DataRow(96)]
    public void ACloseUpHoldsTheSignalAroundTheAlarmHoweverLateThatComes(int lateSeconds)
    {
        var recorder = new CloseUpRecorder(1, lateSeconds);
        for (int second = 0; second < 240; second += BlockSeconds)
        {
            recorder.Add(Ramp(second, 1, alarmedChannel: 0, second == 48 + lateSeconds ? 50 : null));
        }

        CloseUp closeUp = recorder.Complete().Single();
        float[] ramp = closeUp.Traces.Single().Microvolts;
        Assert.AreEqual(36, closeUp.Seconds[0]);
        Assert.AreEqual(36 * Rate, ramp[0]);
        Assert.AreEqual((56 * Rate) - 1, ramp[^1]);
        CollectionAssert.AreEqual(ramp.Order().ToArray(), ramp);
    }

    [TestMethod]
    public void AGapStaysEmptyAndOfManyChannelsTheAlarmedIsKept()
    {
        var recorder = new CloseUpRecorder(60);
        recorder.Add(Ramp(0, 60, alarmedChannel: 57, alarmSeconds: 6));
        recorder.Add(Ramp(400, 60, alarmedChannel: 57, alarmSeconds: null));

        CloseUp closeUp = recorder.Complete().Single();
        Assert.HasCount(CloseUpRecorder.MostChannels, closeUp.Traces);
        float[] alarmed = closeUp.Traces.Single(trace => trace.Channel == 57).Microvolts;
        Assert.AreEqual(BlockSeconds, closeUp.Seconds[Array.FindIndex(alarmed, float.IsNaN)]);
    }

    private static DetectionBlock Ramp(int firstSecond, int channels, int alarmedChannel, double? alarmSeconds)
    {
        ChannelOutput[] outputs = [.. Enumerable.Range(0, channels).Select(_ => new ChannelOutput(BlockSeconds * Rate))];
        for (int k = 0; k < BlockSeconds * Rate; k++)
        {
            outputs[alarmedChannel].FilteredMicrovolts[k] = (firstSecond * Rate) + k;
        }

        if (alarmSeconds is { } seconds)
        {
            outputs[alarmedChannel].Windows.Add(new WindowResult(seconds, WindowState.Alarm, 4, 20, 10, 0.4, 0.4, 0.2, 1));
        }

        return new DetectionBlock(firstSecond * Rate, BlockSeconds * Rate, outputs, null);
    }
}
