using EdgeSeizure.Device.Link;
using EdgeSeizure.Devices.Link;
using EdgeSeizure.Emulation.Faults;
using EdgeSeizure.Settings;

namespace EdgeSeizure.Tests.Output;

/// <summary>Ways in which the output was once fooled, or could be, each before the same observers as the property test.</summary>
[TestClass]
public sealed class FooledOutputTests
{
    private static readonly OutputLimits Generous = new(LongestOnSeconds: 600, RefractorySeconds: 1);
    private static readonly OutputLimits OneAnHour = Generous with { MostPerHour = 1 };
    private static readonly OutputLimits TwoShortAnHour = new(LongestOnSeconds: 2, RefractorySeconds: 2, MostPerHour: 2);

    [TestMethod]
    public void HeavyLossInShortGapsDoesNotFreezeAnAlarm() =>
        AssertBursts(1, new Scenario(Generous, 50, new Seizure(32, 10), new Loss(40, 10, 6, 18, IsByStalls: true)));

    [TestMethod]
    public void HeavyLossInShortGapsDoesNotFreezeACytonsAlarm() =>
        AssertBursts(1, new Scenario(Generous, 60, new Seizure(32, 10), new Loss(40, 20, 6, 18, IsByStalls: false)), CytonPlayer.Play);

    [TestMethod]
    [DataRow(false, 0)]
    [DataRow(true, 1)]
    public void AReplayThatStallsInASeizureDoesNotHoldThePin(bool replayDrivesPin, int bursts)
    {
        OutputLimits limits = Generous with { LongestOnSeconds = 5, ReplayDrivesPin = replayDrivesPin };

        AssertBursts(bursts, new Scenario(limits, 30, new Replay(2, 28, SeizureSeconds: 6, BlockSeconds: 0)));
    }

    [TestMethod]
    [DataRow(false)]
    [DataRow(true)]
    public void AnHourOfReplayDoesNotRefillTheAllowance(bool replayDrivesPin)
    {
        OutputLimits limits = TwoShortAnHour with { ReplayDrivesPin = replayDrivesPin };

        AssertBursts(2, new Scenario(limits, 330, new Seizure(32, 15), new Replay(50, 220, 3700, 0), new Seizure(310, 20)));
    }

    [TestMethod]
    public void AReplayDoesNotSpendTheAllowance() =>
        AssertBursts(2, new Scenario(TwoShortAnHour, 70, new Replay(3, 12, 60, 0.02), new Seizure(52, 18)));

    [TestMethod]
    public void APauseOfOverHalfTheTimersRangeEndsTheBurstOnWaking() =>
        AssertBursts(1, new Scenario(Generous, 45, new Seizure(32, 8), new Strike(40, StrikeKind.Pause, 37 * 60)));

    [TestMethod]
    public void AFallThatIsHeldUpDoesNotShortenTheRest() =>
        AssertBursts(2, new Scenario(TwoShortAnHour, 47, new Seizure(32, 15), new Strike(36, StrikeKind.Pause, 0.05, Port.AlarmFall)));

    [TestMethod]
    public void ARiseThatIsHeldUpDoesNotShortenTheHour()
    {
        Episode[] pauses = [new Strike(30, StrikeKind.Pause, 0.05, Port.AlarmRise), new Strike(50, StrikeKind.Pause, 3560)];

        AssertBursts(2, new Scenario(TwoShortAnHour with { MostPerHour = 1 }, 80, [.. pauses, new Seizure(32, 8), new Seizure(60, 20)]));
    }

    [TestMethod]
    public void AFastConverterDoesNotShortenTheHour() =>
        AssertBursts(2, new Scenario(TwoShortAnHour, 3600, new Seizure(32, 15), new Seizure(3560, 40)) { ConverterSpeed = 1.025 });

    [TestMethod]
    public void StallsOfStandardInputGiveNoFreshBursts()
    {
        Episode[] stalls = [new ConverterFault(40, 4, FaultKind.DrdyHigh), new ConverterFault(50, 4, FaultKind.DrdyHigh)];

        AssertBursts(1, new Scenario(OneAnHour, 60, [new Seizure(32, 28), .. stalls]), StandardInputPlayer.Play);
    }

    [TestMethod]
    public void ACommandRepeatedAfterAnExceptionIsSurvived()
    {
        var start = new Frame(MessageType.Start, 1, [Protocol.ReplaySource]);
        var block = new Frame(MessageType.Replay, 2, new int[1 + ScriptedHost.BlockSamples]);
        Episode[] commands = [new Command(1, start), new Command(1.5, block), new Command(3, block)];

        AssertBursts(1, new Scenario(Generous, 45, [.. commands, new Strike(2, StrikeKind.Exception, 0), new Seizure(35, 10)]));
    }

    [TestMethod]
    public void ARebootGivesNoFreshAllowance() =>
        AssertBursts(1, new Scenario(OneAnHour, 85, new Seizure(32, 8), new Strike(40, StrikeKind.Reset, 0.3), new Seizure(75, 10)));

    [TestMethod]
    public void WithoutKeptMemoryABootBeginsWithTheRest()
    {
        Episode[] episodes = [new Seizure(52, 8), new Strike(60, StrikeKind.Reset, 0.3), new Seizure(95, 10)];

        AssertBursts(1, new Scenario(Generous with { RefractorySeconds = 50 }, 105, episodes) { HasKeptMemory = false });
    }

    private static void AssertBursts(int expected, Scenario scenario, Func<Scenario, Observation> play = null)
    {
        var trial = new Trial(scenario, play ?? BoardPlayer.Play);

        Trial.AssertNoViolations(trial);
        Assert.AreEqual(expected, trial.Pin.BurstCount);
    }
}
