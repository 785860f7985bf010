using EdgeSeizure.Device.Output;
using EdgeSeizure.Device.Ports;

namespace EdgeSeizure.Tests.Device.Output;

[TestClass]
public sealed class HeartbeatTests : IAlarmPin
{
    private readonly List<long> _edgeMilliseconds = [];
    private long _nowMilliseconds;

    [TestMethod]
    [DataRow(new long[0], new long[] { 0, 1000, 5000 }, "", DisplayName = "Not before a verdict")]
    [DataRow(new long[] { 500 }, new long[] { 500, 1499, 1500, 2499, 2500, 3500 }, "500 1500", DisplayName = "Not once the lease is over")]
    [DataRow(new long[] { 0, 700, 1400 }, new long[] { 30, 700, 1030, 1400, 2000 }, "30 1030 2000", DisplayName = "It does not drift")]
    [DataRow(new long[] { 0, 1900 }, new long[] { 0, 2000, 2004, 2999, 3000 }, "0 2000 3000", DisplayName = "A pause is not made up for")]
    [DataRow(new long[] { 0, 2300 }, new long[] { 0, 1000, 2000, 2300, 3000, 3300 }, "0 1000 2300 3300", DisplayName = "It begins again")]
    public void ItBeatsEverySecondWhileVerdictsCome(long[] verdictMilliseconds, long[] tendMilliseconds, string edgeMilliseconds)
    {
        var heartbeat = new Heartbeat(this);
        var verdicts = new Queue<long>(verdictMilliseconds);

        foreach (long now in tendMilliseconds)
        {
            _nowMilliseconds = now;
            while (verdicts.Count > 0 && verdicts.Peek() <= now)
            {
                heartbeat.Renew(1000 * verdicts.Dequeue());
            }

            heartbeat.Tend(1000 * now);
        }

        Assert.AreEqual(edgeMilliseconds, string.Join(' ', _edgeMilliseconds));
    }

    void IAlarmPin.Set(bool isRaised)
    {
        Assert.AreEqual(_edgeMilliseconds.Count % 2 == 0, isRaised);
        _edgeMilliseconds.Add(_nowMilliseconds);
    }
}
