using System.CommandLine;
using EdgeSeizure.Settings;

namespace EdgeSeizure.Cli.Options;

/// <summary>The detector's options for what starts a burst, and for its blanking and shams.</summary>
internal sealed class TriggerOptions
{
    private readonly Option<string?> _source = new("--trigger")
    {
        Description = "What starts a burst; alarm if left out",
        HelpName = "alarm|onset|spike",
    };

    private readonly Option<double?> _size = new("--onset-size")
    {
        Description = "The rise that the onset trigger needs, as a multiple of the baseline; 1.8 if left out",
        HelpName = "X",
    };

    private readonly Option<string?> _sizes = new("--onset-sizes") { Description = "Some channels' own sizes", HelpName = "A=X,B=Y" };

    private readonly Option<int?> _time = new("--onset-ms")
    {
        Description = "How long that rise must last, in steps of 200; 600 if left out",
        HelpName = "MS",
    };

    private readonly Option<string?> _times = new("--onset-times-ms") { Description = "Some channels' own times", HelpName = "A=MS,B=MS" };

    private readonly Option<int?> _blank = new("--blank-ms")
    {
        Description = "Ignore the signal during each pulse and for this long after it",
        HelpName = "N",
    };

    private readonly Option<double?> _sham = new("--sham")
    {
        Description = "Withhold this share of the bursts, from 0 to 1, at random",
        HelpName = "SHARE",
    };

    private readonly Option<int?> _seed = new("--sham-seed") { Description = "Sets the order of the shams; 0 if left out", HelpName = "N" };

    public Option[] All => [_source, _size, _sizes, _time, _times, _blank, _sham, _seed];

    public Option Blanking => _blank;

    public Option[] OfShams => [_sham, _seed];

    /// <summary>The stored settings with each option that was given laid over them.</summary>
    public TriggerSettings Read(ParseResult parsed, TriggerSettings stored)
    {
        TriggerSource source = parsed.GetValue(_source) is { } name ? TriggerSettings.ParseSource(name) : stored.Source;
        OptionValues.RefuseIdle(parsed, "without --trigger onset", source == TriggerSource.Onset ? [] : [_size, _sizes, _time, _times]);
        OptionValues.RefuseIdle(parsed, "without --sham", parsed.GetValue(_sham) is not null || stored.ShamShare > 0 ? [] : [_seed]);
        return stored with
        {
            Source = source,
            OnsetSize = parsed.GetValue(_size) ?? stored.OnsetSize,
            OnsetSizesByName = OptionValues.ByChannel(parsed, _sizes, "size", "T7=2,T8=2.5") ?? stored.OnsetSizesByName,
            OnsetMilliseconds = parsed.GetValue(_time) ?? stored.OnsetMilliseconds,
            OnsetMillisecondsByName = OptionValues.ByChannel(parsed, _times, "time", "T7=400,T8=800") ?? stored.OnsetMillisecondsByName,
            BlankMilliseconds = parsed.GetValue(_blank) ?? stored.BlankMilliseconds,
            ShamShare = parsed.GetValue(_sham) ?? stored.ShamShare,
            ShamSeed = parsed.GetValue(_seed) ?? stored.ShamSeed,
        };
    }
}
