using System.CommandLine;
using EdgeSeizure.Recordings;

namespace EdgeSeizure.Cli.Commands;

/// <summary>Gives a command FILE, --channels and --rate, and opens what they name.</summary>
internal sealed class RecordingInput
{
    private readonly Argument<string> _file = CommonOptions.File();
    private readonly Option<string?> _channels = CommonOptions.Channels();
    private readonly Option<double?> _rate = CommonOptions.Rate();

    public RecordingInput(Command command, bool isOptional = false)
    {
        _file.Arity = isOptional ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne;
        command.Add(_file);
        command.Add(_channels);
        command.Add(_rate);
    }

    /// <summary>Opens the recording and prints its warnings.</summary>
    public Recording Open(ParseResult parsed, Terminal terminal)
    {
        var recording = Recording.Open(parsed.GetRequiredValue(_file), parsed.GetValue(_rate));
        foreach (string warning in recording.Warnings)
        {
            terminal.Warn(warning);
        }

        return recording;
    }

    public bool NamesFile(ParseResult parsed) => parsed.GetValue(_file) is not null;

    public bool NamesChannels(ParseResult parsed) => parsed.GetValue(_channels) is not null;

    /// <param name="storedNames">A settings file's channels, which --channels overrides.</param>
    public IReadOnlyList<SelectedChannel> Select(ParseResult parsed, Recording recording, IReadOnlyList<string>? storedNames = null) =>
        storedNames is null || NamesChannels(parsed)
            ? ChannelSelection.Resolve(recording, parsed.GetValue(_channels))
            : [.. storedNames.SelectMany(name => ChannelSelection.Resolve(recording, name)).Distinct()];
}
