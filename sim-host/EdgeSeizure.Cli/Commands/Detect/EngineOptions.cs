using System.CommandLine;
using EdgeSeizure.Cli.Options;
using EdgeSeizure.Recordings;
using EdgeSeizure.Reference.Published;

namespace EdgeSeizure.Cli.Commands.Detect;

/// <summary>Gives a command that has <see cref="DetectionOptions"/> the choice of engine, and of the published method.</summary>
internal sealed class EngineOptions
{
    private static readonly string[] DevicesOwn =
        ["--lasting-change", "--site", "--vote", "--thresholds", .. new TriggerOptions().All.Select(option => option.Name)];

    private readonly Option<string?> _engine = new Option<string?>("--engine")
    {
        Description = "firmware (the default): the device's code behind an emulated ADS1299; reference: the same chain in double precision",
    }.AcceptOnlyFromAmong("firmware", "reference");

    private readonly Option<bool> _published = new("--published")
    {
        Description = "Run the method as Fan et al. (2019) published it, on the reference engine; it looks ahead",
    };

    private readonly Option<string?> _cue = new("--cue")
    {
        Description = "With --published: " + string.Join(", ", PublishedCue.All.Select(cue => FormattableString.Invariant(
            $"{cue.Name} ({(cue == PublishedCue.OverBoth ? "the default; " : "")}threshold {cue.DefaultThreshold})"))),
        HelpName = "CUE",
    };

    public EngineOptions(Command command)
    {
        command.Add(_engine);
        command.Add(_published);
        command.Add(_cue);
    }

    /// <returns>The engine's name, and the cue if the published method was asked for.</returns>
    public (string Name, PublishedCue? Cue) Read(ParseResult parsed)
    {
        (string? engine, string? cue) = (parsed.GetValue(_engine), parsed.GetValue(_cue));
        if (!parsed.GetValue(_published))
        {
            return cue is null
                ? (engine ?? "firmware", null)
                : throw new InputException("Only the published method has a choice of cue; add --published, or leave out --cue.");
        }

        string? problem = true switch
        {
            _ when engine == "firmware" => "The published method looks ahead, so the firmware cannot run it; leave out --engine.",
            _ when IsGiven("--rule") => "The published method has one rule of its own; leave out --rule, and choose with --cue.",
            _ when Array.Find(DevicesOwn, IsGiven) is { } option => $"The published method has no use for {option}; leave it out.",
            _ when IsGiven("--settings") => "A settings file is for the device's detector; with --published, give options instead.",
            _ when IsGiven("--threshold") && parsed.GetValue<double?>("--deviations") > 0 =>
                "The published threshold is either fixed or the patient's own; give --threshold or --deviations, not both.",
            _ => null,
        };
        return problem is null
            ? (DetectionSummary.PublishedName, cue is null ? PublishedCue.OverBoth : PublishedCue.Named(cue))
            : throw new InputException(problem);

        bool IsGiven(string option) => parsed.GetResult(option) is not null;
    }
}
