using CsCheck;
using EdgeSeizure.Device;
using EdgeSeizure.Device.Output;
using EdgeSeizure.Device.Ports;
using EdgeSeizure.Device.Time;

namespace EdgeSeizure.Tests.Device.Output;

/// <summary>The owner and its parts, to the microsecond.</summary>
[TestClass]
public sealed class OwnerTests
{
    private const long Second = 1_000_000, Hour = 3600 * Second;

    [TestMethod]
    public void ALeaseRunsFromItsSampleAndEndsByItself()
    {
        var owner = new OutputOwner(new OutputSettings(), 0);

        owner.Judge(isAlarm: true, 5 * Second);
        Assert.IsTrue(owner.Update(6 * Second));
        Assert.AreEqual((true, 7 * Second), (owner.IsOn, owner.DueAt));
        Assert.IsFalse(owner.Update((7 * Second) - 1));
        Assert.IsTrue(owner.Update(7 * Second));
        Assert.AreEqual((false, OutputOwner.Never), (owner.IsOn, owner.DueAt));

        owner.Judge(isAlarm: true, Hour);
        Assert.IsFalse(owner.Update(Hour + (2 * Second)));
    }

    [TestMethod]
    public void ABurstEndsEarlyByTheCallersLatenessAndTheLimitsCountFromWhenThePinMoved()
    {
        var owner = new OutputOwner(new OutputSettings { LongestOnSamples = 250, RefractorySamples = 500, MostPerHour = 1 }, 6000);

        owner.Judge(isAlarm: true, 0);
        owner.Update(0);
        owner.Settle(700);
        Assert.AreEqual(Second - 6000, owner.DueAt);

        Assert.IsTrue(owner.Update(Second - 6000));
        owner.Settle(9 * Second);
        Assert.AreEqual((11 * Second, Hour + 700), (owner.RestEndsAt, owner.Allowance.RoomAt));
    }

    [TestMethod]
    public void PulsesKeepTheirRateThroughJitterAndAreNeitherJoinedNorMadeUpForAfterAPause()
    {
        var owner = new OutputOwner(new OutputSettings { PulseSamples = 5, PulsePeriodSamples = 25 }, 6000);
        owner.Judge(isAlarm: true, 0);

        (long Now, bool IsOn, long DueAt)[] steps =
        [
            (0, true, 17_000), (17_000, false, 97_000), (102_000, true, 119_000), (122_000, false, 197_000), (200_000, true, 217_000),
            (705_000, false, 297_000), (709_000, true, 726_000), (729_000, false, 806_000),
        ];
        foreach ((long now, bool isOn, long dueAt) in steps)
        {
            Assert.IsTrue(owner.Update(now));
            Assert.AreEqual((isOn, dueAt), (owner.IsOn, owner.DueAt));
            owner.Settle(now);
        }

        Assert.AreEqual(Hour, owner.Allowance.FreeAt(0));
    }

    [TestMethod]
    public void NoHourHoldsMoreThanTheAllowanceAndLittleOfItIsWithheld() => Property.Check(
        Gen.Select(Gen.OneOf(Gen.Int[1, 130], Gen.Int[1, 10_000]), Gen.Int),
        sample =>
        {
            (int most, int seed) = sample;
            var random = new Random(seed);
            var allowance = new Allowance(most);
            var lastHour = new Queue<long>();
            int refusals = 0;
            for (long now = 0; now < 8 * Hour; now += random.NextInt64(1, random.Next(4 * most) == 0 ? Hour : Hour / most / 2))
            {
                while (lastHour.TryPeek(out long oldest) && oldest <= now - Hour)
                {
                    lastHour.Dequeue();
                }

                if (now >= allowance.RoomAt)
                {
                    allowance.Spend(now);
                    lastHour.Enqueue(now);
                    Assert.IsLessThanOrEqualTo(most, lastHour.Count);
                }
                else
                {
                    refusals++;
                    Assert.IsGreaterThanOrEqualTo(most - ((most - 1) / 60), lastHour.Count);
                }
            }

            Assert.IsGreaterThan(0, refusals);
        });

    [TestMethod]
    public void AResetInAnyWriteLeavesTheOldRecordOrTheNew()
    {
        var settings = new OutputSettings { LongestOnSamples = 250, RefractorySamples = 2500, MostPerHour = 2 };
        for (int firstTear = 0; firstTear <= 12; firstTear++)
        {
            for (int secondTear = 0; secondTear <= 12; secondTear++)
            {
                var memory = new TearingMemory();
                var owner = new OutputOwner(settings, 0);
                var record = new KeptRecord(memory, owner);
                Assert.IsFalse(record.TryRestore(0));
                Burst(owner, 0);
                record.Save(0);
                owner.Update(Second);
                Burst(owner, 100 * Second);

                foreach (int writes in (int[])[firstTear, secondTear])
                {
                    memory.WritesLeft = writes;
                    record.Save(100 * Second);
                    owner = new OutputOwner(settings, 0);
                    record = new KeptRecord(memory, owner);

                    Assert.IsTrue(record.TryRestore(100 * Second));
                    Assert.AreEqual(110 * Second, owner.RestEndsAt);
                    Assert.IsTrue(owner.Allowance.RoomAt == Hour || (owner.Allowance.Bursts == 1 && firstTear < 10));
                }
            }
        }
    }

    [TestMethod]
    public void ARecordOfAnotherAllowanceIsNotTaken()
    {
        var memory = new TearingMemory();
        var owner = new OutputOwner(new OutputSettings(), 0);
        Burst(owner, 0);
        new KeptRecord(memory, owner).Save(0);
        var other = new OutputOwner(new OutputSettings { MostPerHour = 11 }, 0);

        Assert.IsFalse(new KeptRecord(memory, other).TryRestore(0));
        Assert.AreEqual(0, other.Allowance.Bursts);
    }

    [TestMethod]
    public void UptimeCountsThroughWrapsAndLongPausesAndIgnoresAStepBack()
    {
        var timer = new SetTimer { Reading = int.MaxValue - 5 };
        var time = new Uptime(timer);
        long elapsed = 0;

        foreach (long step in (long[])[0, 10, 37 * 60 * Second, 1, 71 * 60 * Second, 1L << 31, 4000])
        {
            elapsed += step;
            timer.Reading += unchecked((int)step);
            Assert.AreEqual(elapsed, time.Read());
        }

        timer.Reading -= 65_536;
        Assert.AreEqual(elapsed, time.Read());
        timer.Reading += 65_540;
        Assert.AreEqual(elapsed + 4, time.Read());
    }

    private static void Burst(OutputOwner owner, long now)
    {
        owner.Judge(isAlarm: true, now);
        Assert.IsTrue(owner.Update(now) && owner.IsOn);
    }

    private sealed class SetTimer : IClock
    {
        public int Reading { get; set; }

        public int Microseconds() => Reading;

        public void Wait(int microseconds) => Reading += microseconds;
    }

    /// <summary>Starts as rubbish, and takes only so many more writes.</summary>
    private sealed class TearingMemory : IKeptMemory
    {
        private readonly int[] _words = [.. Enumerable.Range(1, KeptRecord.Words).Select(place => place * 1_664_525)];

        public int WritesLeft { get; set; } = int.MaxValue;

        public int Read(int place) => _words[place];

        public void Write(int place, int word)
        {
            WritesLeft--;
            if (WritesLeft >= 0)
            {
                _words[place] = word;
            }
        }
    }
}
