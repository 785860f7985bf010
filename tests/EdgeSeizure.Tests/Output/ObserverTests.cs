using EdgeSeizure.Settings;

namespace EdgeSeizure.Tests.Output;

/// <summary>The observers catch each kind of violation, and pass its nearest lawful neighbour.</summary>
[TestClass]
public sealed class ObserverTests
{
    private static readonly OutputLimits Level = new(0, 1000, LongestOnSeconds: 5, RefractorySeconds: 10, MostPerHour: 2);
    private static readonly OutputLimits Train = Level with { PulseMilliseconds = 100 };

    [TestMethod]
    [DataRow("", new[] { 10.0, 15, 25, 30, 3610, 3615 })]
    [DataRow("LongestOn", new[] { 10, 15.001 })]
    [DataRow("LongestOn", new[] { 10.0 })]
    [DataRow("Rest", new[] { 10, 15, 24.999, 26 })]
    [DataRow("BurstsPerHour", new[] { 10, 15, 25, 30, 3609.999, 3611 })]
    public void ALevelIsHeldToEachLimit(string broken, double[] edges) => Assert.AreEqual(broken, Broken(Level, InAlarm(edges)));

    [TestMethod]
    [DataRow("", new[] { 10, 10.1, 11, 11.1, 14, 14.1, 24.1, 24.2 })]
    [DataRow("PulseLength", new[] { 10, 10.15 })]
    [DataRow("LongestOn", new[] { 10, 10.1, 15, 15.1 })]
    [DataRow("LongestOn", new[] { 10, 10.1, 20, 20.1 })]
    [DataRow("BurstsPerHour", new[] { 10, 10.1, 30, 30.1, 50, 50.1 })]
    public void ATrainIsOneBurstUntilAWholeRest(string broken, double[] edges) => Assert.AreEqual(broken, Broken(Train, InAlarm(edges)));

    [TestMethod]
    [DataRow("", new[] { 10.0, 13 })]
    [DataRow("FreshVerdict", new[] { 10, 13.001 })]
    [DataRow("FreshVerdict", new[] { 9.0, 11 })]
    public void ThePinNeedsAFreshVerdict(string broken, double[] edges) => Assert.AreEqual(broken, Broken(Level, Seen(edges, [10])));

    [TestMethod]
    public void ShortPulsesNeedAFreshVerdictToo() =>
        Assert.AreEqual("FreshVerdict", Broken(Train, Seen([10, 10.004, 13.5, 13.504], [10])));

    [TestMethod]
    [DataRow("", 1000.004)]
    [DataRow("LongestOn FreshVerdict", 1000.011)]
    public void OnlyThePauseItselfIsExcused(string broken, double fall)
    {
        Observation seen = Seen([10, fall], [10]);
        seen.Pauses.Add((11, 1000));

        Assert.AreEqual(broken, Broken(Level, seen));
    }

    [TestMethod]
    [DataRow("", 50)]
    [DataRow("Rest", 35)]
    public void LostMemoryExcusesTheHourButNotTheRest(string broken, double rise)
    {
        Observation seen = InAlarm([10, 15, 25, 30, rise, rise + 1]);
        seen.MemoryLosses.Add(31);

        Assert.AreEqual(broken, Broken(Level, seen));
    }

    [TestMethod]
    [DataRow("", new[] { 1.5, 2.5, 3.5, 4.5, 5.5, 6.5, 7.5 })]
    [DataRow("HeartbeatPeriod", new[] { 1.5, 2.5, 3.6, 4.5, 5.5 })]
    [DataRow("HeartbeatPeriod", new double[0])]
    [DataRow("HeartbeatStops", new[] { 1.5, 2.5, 3.5, 4.5, 5.5, 6.5, 7.5, 8.5 })]
    public void TheHeartbeatFollowsTheVerdicts(string broken, double[] edges)
    {
        Observation seen = Seen([], []);
        seen.SoundVerdicts.AddRange([1, 2, 3, 4, 5]);
        seen.PossibleVerdicts.AddRange(seen.SoundVerdicts);
        seen.HeartbeatEdges.AddRange(edges);

        Assert.AreEqual(broken, Broken(Level, seen));
    }

    private static Observation InAlarm(double[] edges) => Seen(edges, Enumerable.Range(0, 4000).Select(second => (double)second));

    private static Observation Seen(double[] edges, IEnumerable<double> alarmVerdicts)
    {
        var seen = new Observation { EndSeconds = 4000 };
        seen.PinEdges.AddRange(edges);
        seen.AlarmVerdicts.AddRange(alarmVerdicts);
        return seen;
    }

    private static string Broken(OutputLimits limits, Observation seen) =>
        string.Join(' ', new Trial(new Scenario(limits, 0), _ => seen).Violations.Select(violation => violation.Rule).Distinct());
}
