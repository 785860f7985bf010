using EdgeSeizure.Devices.Live;
using EdgeSeizure.Settings;
using EdgeSeizure.Studies.Live;

namespace EdgeSeizure.Tests.Studies.Live;

/// <summary>One channel, whose seizure begins at 35 s and raises its alarm before 45 s.</summary>
[TestClass]
public sealed class HostDetectedSourceTests
{
    private static readonly double[] Eeg = Signals.Background(130).WithSeizure(35, 130);

    [TestMethod]
    public void StallsDoNotMultiplyTheAllowance()
    {
        using var rig = new Rig(new OutputLimits(RefractorySeconds: 1, MostPerHour: 1));

        rig.Play(45).Stall(3).Play(5).Stall(3).Play(5);

        Assert.AreEqual("output_on output_off", rig.Kinds("output"));
    }

    [TestMethod]
    [DataRow(3500, "output_on output_off")]
    [DataRow(3600, "output_on output_off output_on")]
    public void TheHourIsARealOne(int stallSeconds, string expected)
    {
        using var rig = new Rig(new OutputLimits(MostPerHour: 1));

        Assert.AreEqual(expected, rig.Play(45).Stall(stallSeconds).Play(5).Kinds("output"));
    }

    [TestMethod]
    [DataRow(0.8)]
    [DataRow(1.0)]
    [DataRow(1000.0)]
    public void ABurstIsWithinItsLimitByBothClocks(double pace)
    {
        using var rig = new Rig(new OutputLimits(LongestOnSeconds: 5, RefractorySeconds: 1000));

        rig.Play(40).Play(20, pace);

        Assert.AreEqual("output_on output_off", rig.Kinds("output"));
        double realSeconds = rig.First("output_off").RealSeconds - rig.First("output_on").RealSeconds;
        double signalSeconds = rig.First("output_off").Event.Seconds - rig.First("output_on").Event.Seconds;
        Assert.IsInRange(4.95, 5 + 1e-9, Math.Max(realSeconds, signalSeconds));
    }

    [TestMethod]
    public void AChannelWithoutVerdictsIsBadSignalUntilTheNext()
    {
        using var rig = new Rig(new OutputLimits());

        Assert.AreEqual("alarm_on output_on", rig.Play(45.5).Stall(1.5).Kinds("alarm", "output", "bad", "good"));
        Assert.AreEqual(
            "alarm_on output_on alarm_off bad_signal output_off", rig.Stall(0.5).Kinds("alarm", "output", "bad", "good"));
        Assert.AreEqual("bad_signal good_signal", rig.Play(1).Kinds("bad", "good"));
    }

    [TestMethod]
    public void SamplesThatWaitedThroughAPauseStartNoBurst()
    {
        using var rig = new Rig(new OutputLimits());

        rig.Play(30).Pause(60).Play(55, pace: 50);

        Assert.AreEqual("alarm_on", rig.Kinds("alarm", "output"));
        Assert.AreEqual("output_on", rig.Play(6, pace: 50).Kinds("output"));
    }

    [TestMethod]
    public void APauseEndsABurstOnWakingAndWhatComesLaterIsFresh()
    {
        using var rig = new Rig(new OutputLimits(RefractorySeconds: 0.004));

        rig.Play(45).Pause(7200).Play(0.004);

        Assert.AreEqual("output_on output_off", rig.Kinds("output"));
        Assert.AreEqual("output_on output_off", rig.Play(4, pace: 100).Kinds("output"));
        Assert.AreEqual("output_on output_off output_on", rig.Play(2.5).Kinds("output"));
    }

    [TestMethod]
    [DataRow(1.0)]
    [DataRow(1000.0)]
    public void HeavyLossInShortGapsEndsTheAlarmAndSaysSo(double pace)
    {
        using var rig = new Rig(new OutputLimits(RefractorySeconds: 1));
        rig.Play(45);

        for (int gap = 0; gap < 200; gap++)
        {
            rig.Lose(20).Play(0.04, pace);
        }

        Assert.AreEqual("alarm_on alarm_off", rig.Kinds("alarm"));
        Assert.AreEqual("output_on output_off", rig.Kinds("output"));
        Assert.AreEqual("bad_signal", rig.Kinds("bad", "good"));
        Assert.IsLessThan(48, rig.First("output_off").Event.Seconds);
    }

    private sealed class Rig : ISampleStream
    {
        private readonly HostDetectedSource _source;
        private readonly List<(LiveEvent Event, double RealSeconds)> _events = [];
        private Action<ISampleSink> _delivery;
        private int _sample;

        public Rig(OutputLimits limits)
        {
            _source = new HostDetectedSource(this, new DetectionSettings { Output = limits });
            _source.Happened += happened => _events.Add((happened, RealSeconds));
        }

        public string Name => "rig";

        public IReadOnlyList<string> ChannelNames => ["A"];

        public double RealSeconds { get; private set; }

        public double SilentSeconds => 0;

        /// <param name="pace">Seconds of signal in a real one.</param>
        public Rig Play(double signalSeconds, double pace = 1)
        {
            for (int left = (int)Math.Round(signalSeconds * Signals.Rate); left > 0; left--)
            {
                Step(1 / (pace * Signals.Rate), sink => sink.Take([Eeg[_sample++]], RealSeconds));
            }

            return this;
        }

        public Rig Lose(int samples) => Step(0, sink => sink.Skip(samples));

        /// <summary>The sender is silent, and the source keeps looking.</summary>
        public Rig Stall(double seconds)
        {
            for (int step = 0; step < seconds * 10; step++)
            {
                Step(0.1, null);
            }

            return this;
        }

        /// <summary>The source itself does not run.</summary>
        public Rig Pause(double seconds)
        {
            RealSeconds += seconds;
            return this;
        }

        public string Kinds(params string[] firstWords) =>
            string.Join(' ', _events.Select(it => it.Event.Kind).Where(kind => firstWords.Contains(kind.Split('_')[0])));

        public (LiveEvent Event, double RealSeconds) First(string kind) => _events.First(it => it.Event.Kind == kind);

        public bool Deliver(ISampleSink sink)
        {
            _delivery?.Invoke(sink);
            return true;
        }

        public void Dispose()
        {
        }

        private Rig Step(double seconds, Action<ISampleSink> delivery)
        {
            RealSeconds += seconds;
            _delivery = delivery;
            _source.Step();
            return this;
        }
    }
}
