using System.CommandLine;
using EdgeSeizure.Reference.Detection;

namespace EdgeSeizure.Cli.Commands;

/// <summary>Gives a command the detector's options.</summary>
internal sealed class DetectionOptions
{
    private readonly Option<string?> _rule = new("--rule") { Description = "gated (the default), cue or line-length", HelpName = "RULE" };
    private readonly Option<double?> _threshold = new("--threshold")
    {
        Description = "A value of the cue (0.3), or for line-length a multiple of the baseline (3)",
        HelpName = "X",
    };

    private readonly Option<double?> _deviations = new("--deviations")
    {
        Description = "Move the threshold to mean + K SD after five minutes without an alarm",
        HelpName = "K",
    };

    private readonly Option<int?> _mains = new("--mains") { Description = "50 or 60, notched with its harmonic; both if left out", HelpName = "HZ" };
    private readonly Option<int?> _gain = new("--gain") { Description = "The converter's gain: 1, 2, 4, 6, 8, 12 or 24 (the default)", HelpName = "G" };

    public DetectionOptions(Command command)
    {
        foreach (Option option in new Option[] { _rule, _threshold, _deviations, _mains, _gain })
        {
            command.Add(option);
        }
    }

    public DetectionSettings Read(ParseResult parsed)
    {
        var defaults = new DetectionSettings();
        return new DetectionSettings
        {
            Rule = parsed.GetValue(_rule) is { } rule ? DetectionSettings.ParseRule(rule) : defaults.Rule,
            Threshold = parsed.GetValue(_threshold),
            Deviations = parsed.GetValue(_deviations) ?? defaults.Deviations,
            MainsHz = parsed.GetValue(_mains),
            Gain = parsed.GetValue(_gain) ?? defaults.Gain,
        }.Checked();
    }
}
