using System.CommandLine;
using EdgeSeizure.Settings;

namespace EdgeSeizure.Cli.Options;

/// <summary>Gives a command the detector's options.</summary>
internal sealed class DetectionOptions
{
    private readonly Option<string?> _settings = new("--settings")
    {
        Description = "A JSON file of channels, mains, gain, rule, threshold and deviations; options override it",
        HelpName = "FILE",
    };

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

    private readonly Option<int?> _mains = new("--mains")
    {
        Description = "50 or 60, notched with its harmonic; both if left out",
        HelpName = "HZ",
    };
    private readonly Option<int?> _gain = new("--gain")
    {
        Description = "The converter's gain: 1, 2, 4, 6, 8, 12 or 24 (the default)",
        HelpName = "G",
    };

    public DetectionOptions(Command command)
    {
        foreach (Option option in All)
        {
            command.Add(option);
        }
    }

    private Option[] All => [_settings, _rule, _threshold, _deviations, _mains, _gain];

    public bool AreGiven(ParseResult parsed) => All.Any(option => parsed.GetResult(option) is not null);

    /// <summary>The settings file, or the defaults, with each option that was given laid over it.</summary>
    public UserSettings Read(ParseResult parsed)
    {
        UserSettings settings = parsed.GetValue(_settings) is { } path
            ? SettingsFile.Read(path)
            : new UserSettings(new DetectionSettings());
        DetectionSettings stored = settings.Detection;
        DetectionRule rule = parsed.GetValue(_rule) is { } name ? DetectionSettings.ParseRule(name) : stored.Rule;
        DetectionSettings chosen = stored with
        {
            Rule = rule,

            // A threshold means nothing under another rule.
            Threshold = parsed.GetValue(_threshold) ?? (rule == stored.Rule ? stored.Threshold : null),
            Deviations = parsed.GetValue(_deviations) ?? stored.Deviations,
            MainsHz = parsed.GetValue(_mains) ?? stored.MainsHz,
            Gain = parsed.GetValue(_gain) ?? stored.Gain,
        };
        return settings with { Detection = chosen.Checked() };
    }
}
