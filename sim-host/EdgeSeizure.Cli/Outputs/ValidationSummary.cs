using System.Text.Json.Nodes;
using EdgeSeizure.Bench.Validation;
using static System.FormattableString;
using static EdgeSeizure.Cli.Reports.Pages.Wording;

namespace EdgeSeizure.Cli.Outputs;

/// <summary>A comparison of firmware and reference, for people and for scripts. Each headline figure is the worst channel's.</summary>
internal sealed class ValidationSummary(IReadOnlyList<ChannelAgreement> channels)
{
    public bool Passes => channels.All(channel => channel.Passes);

    public int ExitCode => Passes ? Cli.ExitCode.Done : Cli.ExitCode.CheckFailed;

    public (string Name, string Value) Fact =>
    (
        "Against the reference",
        $"{(Passes ? "agrees" : "DISAGREES")}: filter SNR {Number(SnrDecibels, "0.0")} dB, "
        + $"cue correlation {Number(Correlation, "0.0000")}, {(AlarmsAgree ? "the same" : "different")} alarms");

    private double SnrDecibels => Worst(channel => channel.FilterSnrDecibels);

    private double Correlation => Worst(channel => channel.CueCorrelation);

    private bool AlarmsAgree => channels.All(channel => channel.AlarmsAgree);

    public JsonObject ToJson() => new()
    {
        ["filter_snr_db"] = SnrDecibels,
        ["cue_correlation"] = Correlation,
        ["alarms_agree"] = AlarmsAgree,
        ["passed"] = Passes,
        ["channels"] = new JsonArray([.. channels.Select(channel => new JsonObject
        {
            ["name"] = channel.Channel,
            ["filter_snr_db"] = channel.FilterSnrDecibels,
            ["cue_correlation"] = channel.CueCorrelation,
            ["alarms"] = channel.Alarms,
            ["alarms_agree"] = channel.AlarmsAgree,
        })]),
    };

    public void Print(Terminal terminal)
    {
        terminal.Table(
            ["channel", "filter_snr_db", "cue_correlation", "alarms", "alarms_agree", "result"],
            channels.Select(channel => new[]
            {
                channel.Channel,
                Number(channel.FilterSnrDecibels, "0.0"),
                Number(channel.CueCorrelation, "0.0000"),
                Number(channel.Alarms, "0"),
                channel.AlarmsAgree ? "yes" : "no",
                channel.Passes ? "pass" : "FAIL",
            }));
        terminal.Line();
        terminal.Line($"{Fact.Name}: {Fact.Value}.");
        terminal.Line(Invariant(
            $"To pass: {ChannelAgreement.LeastSnrDecibels} dB, {ChannelAgreement.LeastCorrelation}, alarms within {ChannelAgreement.AlarmToleranceSeconds} s."));
    }

    private double Worst(Func<ChannelAgreement, double> figure) =>
        channels.Select(figure).Where(value => !double.IsNaN(value)).DefaultIfEmpty(double.NaN).Min();
}
