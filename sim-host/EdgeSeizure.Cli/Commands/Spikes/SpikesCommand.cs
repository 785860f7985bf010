using System.CommandLine;
using EdgeSeizure.Analyses.Morphology;
using EdgeSeizure.Cli.Options;
using EdgeSeizure.Cli.Shell;
using EdgeSeizure.Recordings;

namespace EdgeSeizure.Cli.Commands.Spikes;

internal static class SpikesCommand
{
    public static Command Create(Terminal terminal)
    {
        var command = new Command("spikes", "Measure, compare and cluster the shapes of spike-waves");
        var input = new ZonedInput(command);
        var features = new Option<string>("--features")
        {
            Description = $"What to cluster on: {string.Join(", ", ShapeFeature.All.Select(feature => feature.Name))}",
            HelpName = "A,B",
            DefaultValueFactory = _ => ShapeFeature.PublishedChoice,
        };
        var fewest = new Option<int>("--min-spikes")
        {
            Description = "A channel with fewer measured spike-waves is named, and left out of the tests and clusters",
            HelpName = "N",
            DefaultValueFactory = _ => 5,
        };
        Option<long> seed = CommonOptions.Seed("Starts k-means, and pairs spikes");
        Option<string> output = CommonOptions.Out("The folder for the tables and the report", required: false);
        Option<bool> json = CommonOptions.Json(), noReport = CommonOptions.NoReport();
        Array.ForEach<Option>([output, features, fewest, seed, json, noReport], command.Add);
        command.SetAction(parsed =>
        {
            ShapeFeature[] chosen = ShapeFeature.Parse(parsed.GetRequiredValue(features));
            if (parsed.GetValue(fewest) < 1)
            {
                throw new InputException("--min-spikes is out of range; give 1 or more.");
            }

            using ZonedRecordings recordings = input.Open(parsed, terminal);
            using OutputFolder? folder = parsed.GetValue(output) is { } path ? new(path, input.Paths(parsed)) : null;
            SpikeTables? tables = folder is null ? null : new SpikeTables(folder);
            TextWriter? report = folder?.Report(!parsed.GetValue(noReport));
            var study = new SpikeStudy(Survey(recordings, terminal), chosen, parsed.GetValue(fewest), (ulong)parsed.GetValue(seed));
            var summary = new SpikeSummary(study);
            tables?.Write(study);
            if (report is not null)
            {
                SpikeReport.Write(report, study, summary);
            }

            terminal.Cancellation.ThrowIfCancellationRequested();
            folder?.Commit();
            if (summary.LeftOut is { } leftOut)
            {
                terminal.Warn(leftOut);
            }

            if (parsed.GetValue(json))
            {
                terminal.Json(summary.ToJson());
            }
            else
            {
                summary.Print(terminal, report is null ? null : folder?.PathOf(OutputFolder.ReportName));
            }

            return ExitCode.Done;
        });
        return command;
    }

    private static List<StudyChannel> Survey(ZonedRecordings recordings, Terminal terminal)
    {
        using ProgressBar progress = terminal.Progress("Measuring spikes");
        var channels = new List<StudyChannel>();
        int count = recordings.Files.Count;
        foreach ((int index, ZonedRecording file) in recordings.Files.Index())
        {
            ChannelSpikes[] found = new SpikeSurvey(file.Recording, file.Channels, done => progress.Report((index + done) / count)).Run();
            channels.AddRange(found.Zip(
                file.Zones, (channel, zone) =>
                    new StudyChannel(file.Name, count > 1 ? $"{file.Name}: {channel.Name}" : channel.Name, zone, channel)));
        }

        return channels;
    }
}
