using System.CommandLine;
using EdgeSeizure.Cli.Shell;
using EdgeSeizure.Settings;

namespace EdgeSeizure.Cli.Options;

/// <summary>Gives a command the detector's options.</summary>
internal sealed class DetectionOptions
{
    private readonly Option<string?> _settings = new("--settings")
    {
        Description = "A JSON file of channels and the options below, which override it",
        HelpName = "FILE",
    };

    private readonly Option<string?> _rule = new("--rule") { Description = "gated (the default), cue or line-length", HelpName = "RULE" };
    private readonly Option<double?> _threshold = new("--threshold")
    {
        Description = "A value of the cue (0.25), or for line-length a multiple of the baseline (3)",
        HelpName = "X",
    };

    private readonly Option<double?> _deviations = new("--deviations")
    {
        Description = "Move the threshold to mean + K SD after five minutes without an alarm",
        HelpName = "K",
    };

    private readonly Option<int?> _mains = new("--mains")
    {
        Description = "50 or 60, notched with its harmonic; if left out, both are notched until the warm-up finds one",
        HelpName = "HZ",
    };
    private readonly Option<int?> _gain = new("--gain")
    {
        Description = "The converter's gain: 1, 2, 4, 6, 8, 12 or 24 (the default)",
        HelpName = "G",
    };

    private readonly Option<int?> _lasting = new("--lasting-change")
    {
        Description = "An alarm that lasts this long is named a lasting change, and the baseline is learnt again; 300 if left out",
        HelpName = "S",
    };

    private readonly Terminal _terminal;

    public DetectionOptions(Command command, Terminal terminal)
    {
        _terminal = terminal;
        foreach (Option option in All)
        {
            command.Add(option);
        }
    }

    private Option[] All => [_settings, _rule, _threshold, _deviations, _mains, _gain, _lasting];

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
            LastingChangeSeconds = parsed.GetValue(_lasting) ?? stored.LastingChangeSeconds,
        };
        if (settings.HasOutdatedThreshold && parsed.GetValue(_threshold) is null && rule == stored.Rule)
        {
            _terminal.Warn(
                $"The cue has changed since version 1 of {settings.Path}, so its threshold should be chosen again, for example with 'evaluate'. "
                + "Then set its \"version\" to 2.");
        }

        return settings with { Detection = chosen.Checked() };
    }
}
