using EdgeSeizure.Core;
using EdgeSeizure.Reference.Detection;
using EdgeSeizure.Settings;

namespace EdgeSeizure.Tests.Core;

/// <summary>The quick triggers, in both engines.</summary>
[TestClass]
public sealed class TriggerTests
{
    private const int Trials = 100;

    [TestMethod]
    [DataRow(EngineRun.InFixedPoint)]
    [DataRow(EngineRun.InDoubles)]
    public void AnOnsetTriggersAfterItsLeastTimeAndAgainWhileItLasts(string engine)
    {
        double[] signal = Louder(Signals.Background(50), times: 3, from: 40, to: 42);

        Assert.AreEqual("40.596 41.196 41.796", Times(Run(engine, signal, new() { Source = TriggerSource.Onset })));
        Assert.AreEqual("40.996 41.996", Times(Run(engine, signal, new() { Source = TriggerSource.Onset, OnsetMilliseconds = 900 })));
        Assert.AreEqual("", Times(Run(engine, signal, new() { Source = TriggerSource.Onset, OnsetSize = 4.5 })));
        Assert.AreEqual("", Times(Run(engine, Louder(Signals.Background(50), 3, 15, 17), new() { Source = TriggerSource.Onset })));
    }

    [TestMethod]
    [DataRow(EngineRun.InFixedPoint)]
    [DataRow(EngineRun.InDoubles)]
    public void EachSpikeTriggersWithinATenthOfASecondOfItsPeak(string engine)
    {
        double[] peaks = [.. Enumerable.Range(0, 40).Select(index => 10 + (index * 2.0131))];

        ChannelOutput output = Run(engine, Signals.Background(95).WithSpikes(400, peaks), new() { Source = TriggerSource.Spike });

        Assert.HasCount(peaks.Length, output.TriggerSeconds);
        Assert.IsTrue(output.TriggerSeconds.Zip(peaks).All(pair => pair.First - pair.Second is > 0.05 and < 0.08));
    }

    [TestMethod]
    [DataRow("Onset")]
    [DataRow("Spike")]
    public void TheTriggerChangesNoVerdictAndNoSpike(string source)
    {
        double[] signal = Signals.Background(70).WithSpikes(300, 27, 29).WithSeizure(35, 55);

        ChannelOutput plain = Run(EngineRun.InFixedPoint, signal, new());
        ChannelOutput quick = Run(EngineRun.InFixedPoint, signal, new() { Source = TriggerSettings.ParseSource(source) });

        Assert.IsNotEmpty(quick.TriggerSeconds);
        CollectionAssert.AreEqual(plain.Spikes, quick.Spikes);
        CollectionAssert.AreEqual(
            plain.Windows.ConvertAll(window => (window.TimeSeconds, window.State, window.Cue)),
            quick.Windows.ConvertAll(window => (window.TimeSeconds, window.State, window.Cue)));
    }

    [TestMethod]
    public void AChannelMayHaveItsOwnSizeAndTime()
    {
        int[] counts = Louder(Signals.Background(45), times: 3, from: 40, to: 42).ToCounts();
        var detector = new Detector(new DetectorSettings
        {
            ChannelCount = 3,
            Trigger = TriggerKind.Onset,
            ChannelOnsetSizesQ8 = [0, 5 << 8, 0],
            ChannelOnsetMilliseconds = [0, 0, 1800],
        });
        int[] triggers = new int[3];

        foreach (int count in counts)
        {
            detector.Process([count, count, count]);
            for (int channel = 0; channel < triggers.Length; channel++)
            {
                triggers[channel] += (detector.TriggerMask >> channel) & 1;
            }
        }

        CollectionAssert.AreEqual(new[] { 3, 0, 1 }, triggers);
    }

    [TestMethod]
    [DataRow("pop", 0, 2)]
    [DataRow("mains", 0, 10)]
    [DataRow("rail", 0, 0)]
    [DataRow("flat", 2, 10)]
    public void ArtefactsSeldomTrigger(string kind, int mostOnsets, int mostSpikes)
    {
        var random = new Random(21);
        int onsets = 0;
        int spikes = 0;

        for (int trial = 0; trial < Trials; trial++)
        {
            double[] signal = Signals.Background(42, seed: (ulong)trial);
            AddArtefact(signal, kind, (30 * Signals.Rate) + random.Next(Signals.Rate), random);
            onsets += Strikes(signal, TriggerSource.Onset) ? 1 : 0;
            spikes += Strikes(signal, TriggerSource.Spike) ? 1 : 0;
        }

        Console.WriteLine($"{kind}: of {Trials}, {onsets} set off the onset trigger and {spikes} the spike trigger");
        Assert.IsLessThanOrEqualTo(mostOnsets, onsets);
        Assert.IsLessThanOrEqualTo(mostSpikes, spikes);

        static bool Strikes(double[] signal, TriggerSource source) =>
            Run(EngineRun.InFixedPoint, signal, new() { Source = source }).TriggerSeconds.Exists(seconds => seconds >= 30);
    }

    [TestMethod]
    [DataRow(TriggerKind.Onset)]
    [DataRow(TriggerKind.Spike)]
    public void TheStepsThatLostSamplesLeaveDoNotTrigger(TriggerKind kind)
    {
        int[] counts = Signals.Background(90).WithSine(3, 600).WithSine(50, 2000).ToCounts();
        var detector = new Detector(new DetectorSettings { Trigger = kind });
        var unaware = new Detector(new DetectorSettings { Trigger = kind });
        int triggers = 0;
        int triggersUnaware = 0;

        for (int sample = 0; sample < counts.Length; sample++)
        {
            if (sample > 40 * Signals.Rate && sample % 43 < 3)
            {
                detector.Skip(1);
                continue;
            }

            detector.Process([counts[sample]]);
            unaware.Process([counts[sample]]);
            triggers += detector.TriggerMask;
            triggersUnaware += unaware.TriggerMask | unaware.SpikeMask;
        }

        Assert.AreEqual(0, triggers);
        Assert.IsGreaterThan(0, triggersUnaware);
    }

    private static void AddArtefact(double[] signal, string kind, int from, Random random)
    {
        double microvolts = (random.Next(2) == 0 ? 1 : -1) * Spread(kind == "mains" ? 100 : 500, kind == "mains" ? 10_000 : 50_000);
        double decaySeconds = Spread(0.1, 1);
        double hertz = (random.Next(2) == 0 ? 50 : 60) + (0.1 * ((2 * random.NextDouble()) - 1));
        int length = (int)(Spread(0.5, 4) * Signals.Rate);
        for (int at = 0; at < (kind == "pop" ? 10 * Signals.Rate : length); at++)
        {
            double seconds = (double)at / Signals.Rate;
            signal[from + at] = kind switch
            {
                "pop" => signal[from + at] + (microvolts * Math.Exp(-seconds / decaySeconds)),
                "mains" => signal[from + at] + (microvolts * Math.Sin((2 * Math.PI * hertz * seconds) + decaySeconds)),
                "rail" => Math.CopySign(1e6, microvolts),
                _ => microvolts,
            };
        }

        double Spread(double least, double most) => least * Math.Pow(most / least, random.NextDouble());
    }

    private static double[] Louder(double[] signal, double times, double from, double to) =>
        signal.Map((value, seconds) => seconds >= from && seconds < to ? times * value : value);

    private static ChannelOutput Run(string engine, double[] signal, TriggerSettings trigger) =>
        EngineRun.Of(engine, signal, new DetectionSettings { Trigger = trigger }).Output;

    private static string Times(ChannelOutput output) =>
        string.Join(' ', output.TriggerSeconds.Select(seconds => FormattableString.Invariant($"{seconds:0.000}")));
}
