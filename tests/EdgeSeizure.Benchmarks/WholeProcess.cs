using System.Diagnostics;
using EdgeSeizure.Models.Simulation;
using EdgeSeizure.Recordings.Formats.Edf;

namespace EdgeSeizure.Benchmarks;

/// <summary>
/// The tool as a user runs it, start-up included: time and peak memory on recordings that this makes, and on any that are named.
/// <c>--beside "COMMAND {recording} {out}"</c> times another detector on the same files.
/// </summary>
internal static class WholeProcess
{
    private const int Runs = 3;

    public static int Run(string[] options)
    {
        int beside = Array.IndexOf(options, "--beside");
        string? other = beside >= 0 ? options.ElementAtOrDefault(beside + 1) : null;
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("edgeseizure-speed-");
        try
        {
            string output = Path.Combine(scratch.FullName, "out");
            string[] recordings =
            [
                .. options.Where((_, at) => beside < 0 || (at != beside && at != beside + 1)),
                Simulate(scratch, "250-channels.edf", channels: 250, seconds: 240, rateHz: 200),
                Simulate(scratch, "2.4-hours.edf", channels: 1, seconds: 8640, rateHz: 256),
                Simulate(scratch, "24-hours.edf", channels: 1, seconds: 86_400, rateHz: 256),
            ];
            Console.WriteLine($"Median of {Runs} runs on {Environment.ProcessorCount} cores.");
            foreach (string recording in recordings)
            {
                string name = Path.GetFileName(recording);
                Time($"{name}: firmware", Tool("detect", recording, "--out", output, "--no-report"));
                Time($"{name}: reference", Tool("detect", recording, "--out", output, "--no-report", "--engine", "reference"));
                Time($"{name}: with the report", Tool("detect", recording, "--out", output));
                Console.WriteLine($"{name + ": the report",-40}{new FileInfo(Path.Combine(output, "report.html")).Length / 1e6,8:0.00} MB");
                if (other is not null)
                {
                    Time(
                        $"{name}: beside",
                        [.. other.Split(' ').Select(word => word.Replace("{recording}", recording).Replace("{out}", output))]);
                }
            }

            Time("table, 5,440 rows", Tool("table", "--rows", "5440", "--out", output));
            return 0;
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static string[] Tool(params string[] args) => ["dotnet", typeof(Cli.Tool).Assembly.Location, .. args];

    // The model's samples are labelled with another rate, so that resampling is timed too.
    private static string Simulate(DirectoryInfo folder, string name, int channels, int seconds, int rateHz)
    {
        Scenario scenario = Scenarios.Named("seizure");
        ISimulation model = scenario.Start(scenario.Settings(seconds: seconds, channels: channels));
        string path = Path.Combine(folder.FullName, name);
        using FileStream stream = File.Create(path);
        EdfChannel[] layout = [.. model.ChannelNames.Select(label =>
            new EdfChannel(label, -model.RangeMicrovolts(0), model.RangeMicrovolts(0)))];
        var writer = new EdfWriter(stream, new EdfLayout(layout, rateHz, isBdf: false));
        double[][] second = [.. layout.Select(_ => new double[model.SamplesPerSecond])];
        for (int left = seconds * rateHz; left > 0; left -= model.SamplesPerSecond)
        {
            model.NextSecond(second);
            writer.Write(second, Math.Min(left, model.SamplesPerSecond));
        }

        writer.Complete();
        return path;
    }

    private static void Time(string label, string[] command)
    {
        (double Seconds, long PeakBytes)[] runs = [.. Enumerable.Range(0, Runs).Select(_ => RunOnce(command)).Order()];
        Console.WriteLine($"{label,-40}{runs[Runs / 2].Seconds,8:0.00} s {runs.Max(run => run.PeakBytes) / 1e6,8:0} MB");
    }

    private static (double Seconds, long PeakBytes) RunOnce(string[] command)
    {
        var wall = Stopwatch.StartNew();
        using Process process = Process.Start(new ProcessStartInfo(command[0], command[1..]) { RedirectStandardOutput = true })!;
        process.BeginOutputReadLine();
        long peakBytes = 0;
        while (!process.WaitForExit(25))
        {
            try
            {
                process.Refresh();
                peakBytes = Math.Max(peakBytes, process.PeakWorkingSet64);
            }
            catch (InvalidOperationException)
            {
                // It ended between the two calls.
            }
        }

        return process.ExitCode == 0
            ? (wall.Elapsed.TotalSeconds, peakBytes)
            : throw new InvalidOperationException($"'{string.Join(' ', command)}' ended with {process.ExitCode}.");
    }
}
