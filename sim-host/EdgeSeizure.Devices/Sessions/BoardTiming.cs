using EdgeSeizure.Device;
using EdgeSeizure.Device.Link;
using EdgeSeizure.Devices.Link;
using EdgeSeizure.Recordings;

namespace EdgeSeizure.Devices.Sessions;

/// <param name="Histogram">Passes in buckets of <see cref="BoardTiming.BucketMicroseconds"/>; the last holds all beyond.</param>
internal sealed record StageTiming(string Name, double MeanMicroseconds, int MaxMicroseconds, IReadOnlyList<long> Histogram);

/// <summary>A device's own measurement of its loop, on its own converter.</summary>
/// <param name="Stages">Read, detect, report and the whole pass.</param>
internal sealed record BoardTiming(Identity Identity, IReadOnlyList<StageTiming> Stages, long Samples, int Overruns, int LostSamples)
{
    public const int BucketMicroseconds = 1 << TimingRecord.BucketShift;

    private const double SilenceSeconds = 5;
    private const string CheckTheLine = "check its power and the cable";
    private static readonly string[] StageNames = ["read", "detect", "report", "whole pass"];

    public static BoardTiming Measure(LinkClient client, DeviceSettings settings, double seconds, IProgress<double>? progress = null)
    {
        client.Configure(settings);
        client.Stream = LinkStream.Timing;
        client.StartConverter();

        HealthReport? first = null, last = null;
        int[] latest = new int[TimingRecord.PayloadWords];
        long[] totals = new long[latest.Length];
        for (double began = client.Transport.Seconds, done = 0; done < 1; done = (client.Transport.Seconds - began) / seconds)
        {
            progress?.Report(done);
            DeviceMessage? message = client.Poll();
            if (message is HealthReport health)
            {
                // Its sums begin again in a new run, and would read as wraps.
                if (last is not null && (health.Sample < last.Sample || health.Since(last, HealthRecord.HostTimeouts) != 0))
                {
                    throw new LinkLostException(
                        $"The device on {client.Transport.Name} restarted while it was timed; {client.Advice(CheckTheLine)}.");
                }

                (first, last) = (first ?? health, health);
            }
            else if (message is TimingReport timing)
            {
                // Sums and buckets wrap on the line, so they are added up from report to report.
                for (int word = 0; word < totals.Length; word++)
                {
                    totals[word] += (timing.Words[word] - latest[word]) & 0xFFFFFF;
                }

                latest = timing.Words;
            }
            else if (message is Identity { IsBoot: true } || client.Transport.Seconds - client.HeardAtSeconds > SilenceSeconds)
            {
                throw new LinkLostException(
                    $"The device on {client.Transport.Name} rebooted or fell silent; {client.Advice(CheckTheLine)}.");
            }
        }

        // Free memory is read when the device stops, since reading it may collect garbage.
        client.Stream = LinkStream.None;
        client.Stop();
        Identity identity = client.Identify();
        StageTiming[] stages = [.. totals.Chunk(TimingRecord.StageWords).Zip(StageNames, Stage)];
        if (first is null || last is null || stages.Any(stage => double.IsNaN(stage.MeanMicroseconds)))
        {
            string cause = last?.Mode == DeviceMode.Faulted
                ? $"{last.FaultText}; check the converter's wiring"
                : client.Advice("give it more --seconds");
            throw new InputException($"The device on {client.Transport.Name} timed no samples: {cause}.");
        }

        return new BoardTiming(
            identity, stages, last.Sample, last.Since(first, HealthRecord.Overruns), last.Since(first, HealthRecord.LostSamples));
    }

    private static StageTiming Stage(long[] words, string name) =>
        new(name, (double)words[0] / words[2..].Sum(), (int)words[1], words[2..]);
}
