using EdgeSeizure.Device.Link;
using EdgeSeizure.Devices.Link;
using EdgeSeizure.Devices.Sessions;

namespace EdgeSeizure.Tests.Devices.Sessions;

[TestClass]
public sealed class DeviceResponsesTests
{
    private const int Sham = ResponseWord.IsInBurst | ResponseWord.IsSham | ResponseWord.IsPulsing;

    private readonly List<string> _events = [];
    private readonly DeviceResponses _responses;

    public DeviceResponsesTests() =>
        _responses = new(["A", "B", "C"], it => _events.Add($"{Math.Round(it.Seconds * Signals.Rate)}:{it.Kind}{it.Channel}{it.Outcome}"));

    private string Events => string.Join(' ', _events);

    [TestMethod]
    public void TheLowestChannelBeginsTheBurstAndALostRunEndsEverything()
    {
        _responses.Take(1, new ResponseReport(0, 0b110 | ResponseWord.HasBegun | Sham));
        _responses.Take(2, new ResponseReport(0, Sham | ResponseWord.IsBlanked));
        _responses.LoseRun(3);

        Assert.AreEqual(
            "1:sham_on 1:triggerBSham 1:triggerCLimited 1:burst_onSham 2:blanking_on 3:sham_off 3:burst_offSham 3:blanking_off", Events);
    }

    [TestMethod]
    public void AHealthReportMakesGoodALostChangeButNeverMisdatesOneThatFollowsIt()
    {
        _responses.Report(10, false, new ResponseReport(0, ResponseWord.IsBlanked));
        _responses.Take(12, new ResponseReport(0, ResponseWord.IsBlanked));
        _responses.Settle();
        _responses.Report(260, false, new ResponseReport(0, 0));
        _responses.Settle();

        Assert.AreEqual("12:blanking_on 260:blanking_off", Events);
    }

    [TestMethod]
    public void OlderFirmwareHasOnlyItsOutput()
    {
        _responses.Take(1, new OutputChange(0, true));
        _responses.Report(2, null, null);
        _responses.Settle();
        _responses.Report(3, false, null);
        _responses.Settle();

        Assert.AreEqual("1:output_on 3:output_off", Events);
    }
}
