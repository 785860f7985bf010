using EdgeSeizure.Recordings.Edf;

namespace EdgeSeizure.Recordings;

/// <summary>An open recording of any format. Samples stay on disk until a <see cref="BlockReader"/> asks for them.</summary>
internal abstract class Recording(string path) : IDisposable
{
    private readonly List<string> _warnings = [];

    public string Path { get; } = path;

    /// <summary>Every sampled channel, in the file's order. Annotation channels appear as <see cref="Events"/> instead.</summary>
    public IReadOnlyList<ChannelInfo> Channels { get; private set; } = [];

    /// <summary>The annotations inside the file, by onset.</summary>
    public IReadOnlyList<RecordingEvent> Events { get; protected init; } = [];

    /// <summary>What was odd about the file but did not stop it from opening, a line each.</summary>
    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>The wall-clock time of the first sample, if the file gives it.</summary>
    public DateTime? Start { get; protected init; }

    /// <summary>From the first sample to the end of the last, gaps included.</summary>
    public double DurationSeconds { get; protected init; }

    /// <summary>Opens a file by its content, whatever its extension.</summary>
    /// <param name="rateHz">The sampling rate, for a file that does not state its own.</param>
    public static Recording Open(string path, double? rateHz = null)
    {
        if (rateHz is not (null or (>= RecordingLimits.MinRateHz and <= RecordingLimits.MaxRateHz)))
        {
            throw new InputException($"--rate must be above 0 and at most {RecordingLimits.MaxRateHz} samples a second.");
        }

        FileStream stream = InputFile.Open(path);
        try
        {
            Span<byte> signature = stackalloc byte[8];
            signature = signature[..stream.ReadAtLeast(signature, signature.Length, throwOnEndOfStream: false)];
            stream.Position = 0;
            if (!EdfHeader.Recognises(signature))
            {
                throw new InputException($"{path} is not an EDF or BDF recording; export it as one of those.");
            }

            var recording = new EdfRecording(path, stream);
            if (rateHz is not null)
            {
                recording.Warn("--rate is ignored, because the file states its own rate.");
            }

            return recording;
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    /// <summary>Starts a pass from the beginning. Passes are independent of each other.</summary>
    /// <param name="channels">Indices into <see cref="Channels"/>.</param>
    public abstract BlockReader ReadBlocks(IReadOnlyList<int> channels);

    public abstract void Dispose();

    protected void Warn(string message) => _warnings.Add(message);

    /// <summary>Sets <see cref="Channels"/>, with the rules for names and units that hold in every format.</summary>
    protected void SetChannels(IReadOnlyList<ChannelInfo> channels)
    {
        string[] names = ChannelNames.MakeUnique([.. channels.Select(channel => channel.Name)]);
        bool hasVoltages = channels.Any(channel => channel.Kind == ChannelKind.Signal);
        ChannelInfo[] named = [.. channels.Select((channel, index) => channel with { Name = names[index] })];

        string[] renamed = [.. names.Where((name, index) => name != channels[index].Name)];
        if (renamed.Length > 0)
        {
            Warn($"Channels with a blank or repeated label are called {ChannelNames.Some(renamed)}.");
        }

        string[] unused = [.. named.Where(channel => channel.Kind == ChannelKind.Unused).Select(channel => channel.Name)];
        if (unused.Length > 0)
        {
            Warn($"Left out for having no samples or an empty range: {ChannelNames.Some(unused)}.");
        }

        string[] otherUnits = [.. named.Where(channel => channel.Kind == ChannelKind.OtherUnit).Select(NameAndUnit)];
        if (otherUnits.Length > 0)
        {
            string treatment = hasVoltages ? "left out unless named in --channels, and then taken as µV" : "taken as µV";
            Warn($"Not in a known unit of voltage, so {treatment}: {ChannelNames.Some(otherUnits)}.");
        }

        Channels = hasVoltages
            ? named
            : [.. named.Select(channel => channel.Kind == ChannelKind.OtherUnit ? channel with { Kind = ChannelKind.Signal } : channel)];
    }

    private static string NameAndUnit(ChannelInfo channel) => $"{channel.Name} ({(channel.Unit.Length > 0 ? channel.Unit : "no unit")})";
}
