using EdgeSeizure.Analyses.Waves;
using EdgeSeizure.Cli.Shell;
using EdgeSeizure.Recordings;
using static System.FormattableString;
using static EdgeSeizure.Reporting.Wording;

namespace EdgeSeizure.Cli.Commands.Waves;

/// <summary>A study of waves in words and tables, for the terminal and the page.</summary>
internal sealed class WaveSummary(WaveStudy study)
{
    public static readonly string[] WaveColumns = ["Discharges", "Found", "Travelling", "Direction (°)", "Resultant", "Speed (cm/s)"];
    public static readonly string[] TestColumns = ["Question", "Test", "Result", "p"];
    public static readonly string[] SeizureColumns = ["Seizure at", "Tissue", "Wavefront (°)", "Speed (cm/s)", "Wavefront p", "Locking p"];

    public string Headline => (study.Count, study.Field.Count) switch
    {
        (0, _) => "No discharge was found",
        (_, 0) => $"{Count(study.Count, "discharge")}, of which none travels",
        _ => Invariant(
            $"{study.Field.Count:N0} of {Count(study.Count, "discharge")} travel, {Heading} at {study.Field.MedianCmPerSecond:0.#} cm/s"),
    };

    public IEnumerable<string> Notes
    {
        get
        {
            ArrayLayout layout = study.Survey.Layout;
            yield return "Direction is the mean direction of travel, from +x towards +y; speed is the median."
                + (layout.IsTilted ? $" In the array's plane, x is {Axis(layout.XAxis)} and y is {Axis(layout.YAxis)}." : "");
            if (study.Artefacts > 0)
            {
                yield return $"{Count(study.Artefacts, "detection")} of outlying size counted as artefact.";
            }

            if (study.Groups.Any(group => group.Sample.Length < group.Field.Count))
            {
                yield return Invariant($"Sub-distributions, tests and figures use a random {WaveSurvey.DetailsKept} of each kind.");
            }

            if (!study.Survey.HasUnits)
            {
                yield return Invariant(
                    $"Multi-unit timing and the ictal wavefront need {UnitStream.LeastRateHz} samples a second or more.");
            }
        }
    }

    public IEnumerable<string> Warnings
    {
        get
        {
            WaveSurvey survey = study.Survey;
            if (survey.FellBack)
            {
                yield return "The interictal rule found no isolated discharge, so the seizure rule was used throughout. "
                    + "It also takes the troughs of any rhythm that the electrodes share; --mode interictal turns it off.";
            }

            if (survey.Layout.Unplaced.Length > 0)
            {
                yield return $"Left out for having no position: {ChannelNames.Some(survey.Layout.Unplaced)}.";
            }

            if (survey.DeadChannels is [_, ..] dead)
            {
                yield return $"Left out as dead or noisy: {ChannelNames.Some(dead)}.";
            }

            if (survey.GapSeconds > 0)
            {
                yield return $"The array has no signal for {Duration(survey.GapSeconds)}.";
            }
        }
    }

    public IEnumerable<string[]> WaveRows => study.Groups.SelectMany(WaveRowsOf);

    public IEnumerable<string[]> TestRows =>
        study.Groups.SelectMany(TestRowsOf).Concat(ComparisonRows()).Where(row => row[2..] is not ["", "n/a"]);

    public IEnumerable<string[]> SeizureRows => study.Survey.Seizures.Where(_ => study.Survey.HasUnits).Select(spread => new[]
    {
        Clock(spread.Seizure.OnsetSeconds), Word(spread.Class), Degrees(spread.Wavefront.DirectionRadians),
        Number(spread.Wavefront.SpeedCmPerSecond, "0.000"), P(spread.Wavefront.P), P(spread.LockingP),
    });

    // Opposed directions have a mean, but no wave goes that way.
    private string Heading =>
        study.Field.ResultantLength < 0.5 ? "in more than one direction" : $"towards {Degrees(study.Field.MeanRadians)}°";

    public static string Degrees(double radians) => Number(Math.Round(double.RadiansToDegrees(radians)) + 0.0, "0");

    public void Warn(Terminal terminal) => Warnings.ToList().ForEach(terminal.Warn);

    public void Print(Terminal terminal, string? reportPath)
    {
        terminal.Line(Headline + ".");
        foreach ((string[] columns,
            IEnumerable<string[]> rows) in new[] { (WaveColumns, WaveRows), (TestColumns, TestRows), (SeizureColumns, SeizureRows) })
        {
            if (rows.Any())
            {
                terminal.Line();
                terminal.Table(columns, rows);
            }
        }

        terminal.Line();
        Notes.ToList().ForEach(terminal.Line);
        terminal.Line(reportPath is null ? "--out DIR keeps the tables and a report." : $"Report: {reportPath}");
    }

    private static string Axis(double[] axis) => Invariant($"({axis[0]:0.00}, {axis[1]:0.00}, {axis[2]:0.00})");

    private static string P(double p) => Number(double.IsNaN(p) ? p : Math.Max(p, 0.001), "0.000");

    private static string[] Row(string name, int found, WaveSet waves) =>
    [
        name, Number(found, "0"), Number(waves.Count, "0"), Degrees(waves.MeanRadians),
        Number(waves.ResultantLength, "0.00"), Number(waves.MedianCmPerSecond, "0.0"),
    ];

    private static IEnumerable<string[]> TestRowsOf(DirectionGroup group)
    {
        yield return [$"{group.Kind}: a preferred direction?", "Hermans-Rasson", "", P(group.UniformityP)];
        if (group.Mixture is not null)
        {
            string verdict = double.IsNaN(group.BimodalityIndex)
                ? "no, one component holds all"
                : Invariant($"{(group.Modes is null ? "no" : "yes")}, index {group.BimodalityIndex:0.00}");
            yield return [$"{group.Kind}: two directions?", "von Mises mixture", verdict, P(double.NaN)];
        }

        if (group.Modes is { } modes)
        {
            yield return ["  do they differ in mean?", "Watson-Williams", $"{Degrees(modes.SeparationRadians)}° apart",
                P(modes.DirectionP)];
            yield return ["  in speed?", "Mann-Whitney", "", P(modes.SpeedP)];
            yield return ["  in number?", "Binomial", "", P(modes.ShareP)];
            yield return ["  in waveform?", "Cluster permutation", "", P(modes.WaveformP)];
            yield return ["  in firing?", "Cluster permutation", "", P(modes.FiringP)];
        }

        yield return [$"{group.Kind}: field and units differ in speed?", "Signed ranks", "", P(group.FieldAgainstUnitSpeedP)];
    }

    private IEnumerable<string[]> WaveRowsOf(DirectionGroup group)
    {
        yield return Row(group.Kind.ToString(), group.Count, group.Field);
        if (group.Modes is { } modes)
        {
            yield return Row("  predominant", modes.Predominant.Length, WaveSet.Of(modes.Predominant));
            yield return Row("  auxiliary", modes.Auxiliary.Length, WaveSet.Of(modes.Auxiliary));
        }

        if (study.Survey.HasUnits)
        {
            yield return Row("  timed by units", group.Count, group.Units);
        }
    }

    private string[][] ComparisonRows() => study.Comparison is not { } kinds ? [] :
    [
        ["Interictal and seizure: differ in mean?", "Watson-Williams", $"medians {Degrees(kinds.MedianDifferenceRadians)}° apart",
            P(kinds.MeansP)],
        ["  in predominant mean?", "Watson-Williams", "", P(kinds.PredominantMeansP)],
        ["  in auxiliary mean?", "Watson-Williams", "", P(kinds.AuxiliaryMeansP)],
        ["  in distribution?", "Kuiper", "", P(kinds.DistributionsP)],
        ["  by how much?", "Kullback-Leibler", Invariant($"{kinds.DivergenceBits:0.00} bits"), P(kinds.DivergenceP)],
    ];
}
