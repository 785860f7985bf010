using EdgeSeizure.Device.Link;
using EdgeSeizure.Devices.Link;

namespace EdgeSeizure.Tests.Sketch;

/// <summary>The sketch with a card and a button, and no radio.</summary>
[TestClass]
public sealed class CardTests
{
    private const string First = "/ESLOG/00000001.ESL", Second = "/ESLOG/00000002.ESL";

    private static readonly BuiltSketch Sketch = new("--log", "samples");

    [ClassCleanup]
    public static void DeleteTheSketch() => Sketch.Dispose();

    [TestMethod]
    public void ThroughStallsOfHalfASecondNothingIsLostAndAPowerCutWouldCostUnderTwoSeconds()
    {
        using SketchRig rig = Sketch.Boot(new UnkindCard { FlushSeconds = 0.5 });
        rig.Run(2);
        double worstSeconds = 0;
        while (rig.Seconds < 6)
        {
            rig.Run(0.03);
            long saved = Samples(rig.Card.Files[First]);
            worstSeconds = Math.Max(worstSeconds, rig.Seconds - rig.FirstSampleSeconds - ((double)saved / Signals.Rate));
        }

        Console.WriteLine($"{worstSeconds:0.00} s at worst; {rig.UsbBytes.Count / (rig.Seconds - rig.FirstSampleSeconds):0} bytes/s");
        Assert.IsInRange(1, 2, worstSeconds);
        AssertTheCardHasAllSoFar(rig);
        Assert.IsFalse(rig.Radio.IsOn);
    }

    [TestMethod]
    public void TheBufferOutlastsAStallOfThreeSeconds()
    {
        using SketchRig rig = Sketch.Boot(new UnkindCard { FlushSeconds = 3 });
        rig.Run(3);
        rig.Card.FlushSeconds = 0.01;
        rig.Run(4);

        AssertTheCardHasAllSoFar(rig);
    }

    [TestMethod]
    public void AStallLongerThanTheWatchdogsPatienceLosesOnlyBytesAndCountsThem()
    {
        using SketchRig rig = Sketch.Boot(new UnkindCard { FlushSeconds = 7 });
        rig.Run(3);
        rig.Card.FlushSeconds = 0.01;
        rig.Run(8);

        int lostBytes = rig.Health[HealthRecord.CardLostBytes];
        List<byte> file = rig.Card.Files[First];
        Assert.IsGreaterThan(5000, lostBytes);
        CollectionAssert.AreEqual(rig.UsbBytes.GetRange(file.Count + lostBytes - 1000, 1000), file[^1000..]);
        rig.AssertNoSampleWasDelayed();
    }

    [TestMethod]
    public void EachBootBeginsAFileAboveAllOthers()
    {
        var card = new UnkindCard { Files = { ["/ESLOG/00000041.esl"] = [1], [First] = [2], ["/ESLOG/99999999.TXT"] = [3] } };
        for (int boot = 0; boot < 2; boot++)
        {
            using SketchRig rig = Sketch.Boot(card);
            rig.Run(1.5);
        }

        Assert.AreEqual("/ESLOG/00000042.ESL /ESLOG/00000043.ESL", string.Join(' ', card.Files.Keys.Skip(3)));
        Assert.IsTrue(card.Files.Values.Take(3).All(file => file.Count == 1));
        Assert.IsTrue(card.Files.Values.Skip(3).All(file => SketchRig.Messages(file)[0] is Identity { IsBoot: true }));
    }

    [TestMethod]
    public void AFileThatAReadErrorHidesIsNotOverwritten()
    {
        using SketchRig rig = Sketch.Boot(new UnkindCard { FailsToList = true, Files = { [First] = [1, 2, 3] } });
        rig.Run(2);

        CollectionAssert.AreEqual(new byte[] { 1, 2, 3 }, rig.Card.Files[First][..3]);
    }

    [TestMethod]
    public void AfterAnHourTheNextFileBeginsWithTheIdentityEvenAsMillisWraps()
    {
        using SketchRig rig = Sketch.Boot();
        rig.SkippedMilliseconds = uint.MaxValue - 1_000_000;
        rig.Run(1);
        rig.SkippedMilliseconds += 3_590_000;
        rig.Run(6);
        Assert.HasCount(1, rig.Card.Files);

        rig.SkippedMilliseconds += 4000;
        rig.Run(6);

        Assert.HasCount(2, rig.Card.Files);
        Assert.IsTrue(SketchRig.Messages(rig.Card.Files[Second][..600])[0] is Identity { IsBoot: false });
        AssertTheCardHasAllSoFar(rig);
    }

    [TestMethod]
    public void AMissingCardIsReportedAndUsedOnceItIsPutIn()
    {
        using SketchRig rig = Sketch.Boot(new UnkindCard { IsPresent = false });
        rig.Run(2);
        Assert.AreEqual(CardState.Missing, rig.Health.Card);

        rig.Card.IsPresent = true;
        rig.Run(3);

        AssertTheCardHasAllSoFar(rig);
    }

    [TestMethod]
    public void ACardThatIsPulledAndPutBackGetsANewFile()
    {
        using SketchRig rig = Sketch.Boot();
        rig.Run(1.5);
        rig.Card.IsPresent = false;
        rig.Run(0.1);
        rig.Card.IsPresent = true;
        rig.Run(1.5);
        Assert.AreEqual(CardState.Failing, rig.Health.Card);

        rig.Run(4);

        Assert.AreEqual(CardState.Writing, rig.Health.Card);
        List<byte> second = rig.Card.Files[Second];
        int before = rig.Card.Files[First].Count + rig.Health[HealthRecord.CardLostBytes];
        CollectionAssert.AreEqual(rig.UsbBytes.GetRange(before, second.Count), second);
        Assert.IsGreaterThan(3 * Signals.Rate, Samples(second));
        rig.AssertNoSampleWasDelayed();
    }

    [TestMethod]
    public void AFullCardIsReportedAndKeepsWhatItHas()
    {
        using SketchRig rig = Sketch.Boot(new UnkindCard { CapacityBytes = 8000 });
        rig.Run(8);

        Assert.AreEqual(CardState.Full, rig.Health.Card);
        Assert.IsGreaterThan(0, rig.Health[HealthRecord.CardLostBytes]);
        Assert.HasCount(1, rig.Card.Files);
        CollectionAssert.AreEqual(rig.UsbBytes[..rig.Card.Files[First].Count], rig.Card.Files[First]);
        rig.AssertNoSampleWasDelayed();
    }

    [TestMethod]
    public void AFailingCardIsNeverCalledWritingAndDoesNotMoveTheOutput()
    {
        List<double> sound = AlarmPinChanges(new UnkindCard(), CardState.Writing);
        var card = new UnkindCard { FailsToWrite = true, FlushSeconds = 0.5 };

        List<double> failing = AlarmPinChanges(card, CardState.Failing);

        Assert.HasCount(1, sound);
        Assert.AreEqual(sound[0], failing.Single(), 0.001);
        Assert.IsInRange(3, 6, card.Files.Count);

        static List<double> AlarmPinChanges(UnkindCard card, CardState expected)
        {
            using SketchRig rig = Sketch.Boot(card);
            List<double> changes = [];
            rig.Board.AlarmPinChanged += _ => changes.Add(rig.Seconds);
            rig.Run(40);
            IEnumerable<CardState> states = SketchRig.Messages(rig.UsbBytes).OfType<HealthReport>().Select(health => health.Card);
            Assert.AreEqual(expected, states.Distinct().Single(state => state != CardState.None));
            rig.AssertNoSampleWasDelayed();
            return changes;
        }
    }

    [TestMethod]
    public void EachPressOfTheButtonIsInTheLogHoweverShort()
    {
        using SketchRig rig = Sketch.Boot();
        foreach (double heldSeconds in (double[])[0.01, 0.7])
        {
            rig.Run(1);
            rig.IsButtonDown = true;
            rig.Run(heldSeconds);
            rig.IsButtonDown = false;
        }

        rig.Run(2);

        Assert.AreEqual("1 2", string.Join(' ', SketchRig.Messages(rig.Card.Files[First]).OfType<ButtonPress>().Select(one => one.Count)));
    }

    [TestMethod]
    public void AWatchdogARestartAndAPanicEachLowerTheAlarmPin()
    {
        using SketchRig rig = Sketch.Boot();
        List<bool> levels = [];
        rig.Board.AlarmPinChanged += levels.Add;
        rig.RehearsesResets = true;

        rig.Run(1);

        Assert.AreEqual("True False True False True False", string.Join(' ', levels));
    }

    private static long Samples(List<byte> file) => SketchRig.Messages(file).OfType<SampleBlock>().Sum(block => block.Length);

    private static void AssertTheCardHasAllSoFar(SketchRig rig)
    {
        List<byte> stored = [.. rig.Card.Files.Values.SelectMany(file => file)];
        CollectionAssert.AreEqual(rig.UsbBytes[..stored.Count], stored);
        Assert.IsGreaterThan((rig.Seconds - rig.FirstSampleSeconds - 2) * Signals.Rate, Samples(stored));
        Assert.AreEqual((CardState.Writing, 0), (rig.Health.Card, rig.Health[HealthRecord.CardLostBytes]));
        rig.AssertNoSampleWasDelayed();
    }
}
