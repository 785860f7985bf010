using EdgeSeizure.Devices.Live;
using EdgeSeizure.Studies.Review;

namespace EdgeSeizure.Tests.Studies.Review;

[TestClass]
public sealed class ResponseLogTests
{
    [TestMethod]
    public void APageHasEachPulseAndAnOverviewOnlyEachTrain()
    {
        var log = new ResponseLog(isRecorded: false);
        for (int pulse = 0; pulse < 50_000; pulse++)
        {
            double onset = (pulse / 500 * 800) + (pulse % 500 * 0.25);
            log.Add(new ResponseSpan(ResponseKind.Pulse, onset, onset + 0.125));
        }

        Assert.HasCount(41, log.Between(810.1, 820));
        Assert.HasCount(100, log.Overview(0, 80_000));
        log.ForgetBefore(40_000);
        Assert.HasCount(50, log.Overview(0, 80_000));
    }
}
