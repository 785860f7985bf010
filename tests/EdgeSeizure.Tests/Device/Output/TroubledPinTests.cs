using EdgeSeizure.Device;
using EdgeSeizure.Device.Link;
using EdgeSeizure.Device.Ports;
using EdgeSeizure.Devices.Link;
using EdgeSeizure.Tests.Device.Link;

namespace EdgeSeizure.Tests.Device.Output;

/// <summary>Something goes wrong in the very call that moves the pin.</summary>
[TestClass]
public sealed class TroubledPinTests : IAlarmPin
{
    private const int RestSeconds = 42;

    private readonly BenchRig _rig = new(new OutputSettings { LongestOnSamples = 600, RefractorySamples = RestSeconds * Signals.Rate });
    private Action _beforeNextEdge;

    public TroubledPinTests() => _rig.Board.Ports.Alarm = this;

    [TestMethod]
    public void AFallThatIsHeldUpDoesNotShortenTheRest()
    {
        RunToRise();
        _beforeNextEdge = () => _rig.Board.Clock.Wait(20_000_000);

        _rig.RunUntil(() => _rig.PinEdgeSeconds.Count == 3, 120);

        AssertAWholeRest();
    }

    [TestMethod]
    public void AFallThatFailsIsMadeGoodReportedAndRestedFrom()
    {
        RunToRise();
        _beforeNextEdge = () => throw new IOException();
        Assert.ThrowsExactly<IOException>(() => _rig.Run(5));
        _rig.Board.Clock.Wait(20_000_000);

        _rig.Board.Loop.Restart(1);

        Assert.IsFalse(_rig.Board.IsAlarmPinHigh);
        _rig.Run(1);
        Assert.IsFalse(_rig.All<OutputChange>().Last().IsOn);
        _rig.RunUntil(() => _rig.Board.IsAlarmPinHigh, 120);
        AssertAWholeRest();
    }

    [TestMethod]
    public void ABurstThatBrownsTheBoardOutAsItBeginsIsStillRestedFrom()
    {
        _rig.Run(1);
        _beforeNextEdge = () => throw new IOException();
        Assert.ThrowsExactly<IOException>(() => _rig.Run(120));

        _rig.Reboot();
        _rig.Run(RestSeconds - 1);

        Assert.AreEqual(1, _rig.All<HealthReport>().Last()[HealthRecord.AlarmMask]);
        Assert.IsEmpty(_rig.PinEdgeSeconds);
    }

    void IAlarmPin.Set(bool isRaised)
    {
        if (isRaised != _rig.Board.IsAlarmPinHigh)
        {
            Action trouble = _beforeNextEdge;
            _beforeNextEdge = null;
            trouble?.Invoke();
        }

        ((IAlarmPin)_rig.Board).Set(isRaised);
    }

    private void RunToRise()
    {
        _rig.RunUntil(() => _rig.Board.IsAlarmPinHigh, 120);
        Assert.IsTrue(_rig.Board.IsAlarmPinHigh);
    }

    private void AssertAWholeRest() => Assert.IsGreaterThanOrEqualTo(RestSeconds, _rig.PinEdgeSeconds[2] - _rig.PinEdgeSeconds[1]);
}
