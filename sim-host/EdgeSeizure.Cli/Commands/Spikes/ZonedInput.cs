using System.CommandLine;
using EdgeSeizure.Analyses.Morphology;
using EdgeSeizure.Cli.Options;
using EdgeSeizure.Cli.Shell;
using EdgeSeizure.Recordings;
using static EdgeSeizure.Reporting.Wording;

namespace EdgeSeizure.Cli.Commands.Spikes;

/// <summary>Gives a command several FILEs and two ways to put their channels in zones, and opens what they name.</summary>
internal sealed class ZonedInput
{
    private readonly Argument<string[]> _files = new("FILE")
    {
        Description = "One or more recordings of a patient",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string?> _table = new("--zones")
    {
        Description = "A table of channel and zone, with two zones",
        HelpName = "TSV",
    };
    private readonly Option<bool> _zonePerFile = new("--zone-per-file") { Description = "Each of two files is a zone" };
    private readonly RecordingOptions _options;

    public ZonedInput(Command command)
    {
        command.Add(_files);
        _options = new RecordingOptions(command);
        command.Add(_table);
        command.Add(_zonePerFile);
    }

    public ZonedRecordings Open(ParseResult parsed, Terminal terminal)
    {
        string[] paths = parsed.GetRequiredValue(_files);
        bool zonePerFile = parsed.GetValue(_zonePerFile);
        if (zonePerFile && (paths.Length != SpikeStudy.ClusterCount || parsed.GetValue(_table) is not null))
        {
            throw new InputException("--zone-per-file takes two files and no --zones; for anything else, give --zones alone.");
        }

        ZoneTable? table = parsed.GetValue(_table) is { } tablePath ? new ZoneTable(tablePath) : null;
        bool namesDiffer = paths.DistinctBy(Path.GetFileName).Count() == paths.Length;
        var recordings = new ZonedRecordings();
        try
        {
            foreach (string path in paths)
            {
                Recording recording = recordings.Own(_options.Open(path, parsed, terminal));
                if (recordings.Files.Exists(file => Path.GetFullPath(file.Recording.Path) == Path.GetFullPath(path)))
                {
                    throw new InputException($"{path} is given twice; give each recording once.");
                }

                string name = namesDiffer ? Path.GetFileName(path) : path;
                IReadOnlyList<SelectedChannel> channels = _options.Select(parsed, recording);
                string?[] zones = [.. channels.Select(channel => zonePerFile ? name : table?.ZoneOf(path, channel.Name))];
                recordings.Files.Add(new ZonedRecording(name, recording, channels, zones));
            }

            if (table is not null)
            {
                Check(table, recordings.Files, terminal);
            }

            return recordings;
        }
        catch
        {
            recordings.Dispose();
            throw;
        }
    }

    private static void Check(ZoneTable table, List<ZonedRecording> files, Terminal terminal)
    {
        (SelectedChannel Channel, string? Zone)[] channels = [.. files.SelectMany(file => file.Channels.Zip(file.Zones))];
        int zones = channels.Select(channel => channel.Zone).OfType<string>().Distinct().Count();
        if (zones != SpikeStudy.ClusterCount)
        {
            string names = ChannelNames.Some([.. channels.Select(channel => channel.Channel.Name).Distinct()]);
            throw new InputException($"--zones puts the channels in {Count(zones, "zone")}; name two zones among {names}.");
        }

        if (table.Unmatched is { Length: > 0 } unmatched)
        {
            terminal.Warn($"In --zones but not among the channels: {ChannelNames.Some(unmatched)}.");
        }

        string[] outside = [.. channels.Where(channel => channel.Zone is null).Select(channel => channel.Channel.Name).Distinct()];
        if (outside.Length > 0)
        {
            terminal.Warn($"In no zone, so clustered but not tested or scored: {ChannelNames.Some(outside)}.");
        }
    }
}
