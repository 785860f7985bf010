using System.Globalization;
using EdgeSeizure.Recordings;
using EdgeSeizure.Reference.Detection;
using EdgeSeizure.Settings;

namespace EdgeSeizure.Studies.Detection;

/// <summary>Streams a recording through one engine, or two side by side, in memory that does not grow with its length.</summary>
internal sealed class DetectionRun
{
    /// <summary>The warm-up and the windows that an alarm takes.</summary>
    public const int ShortestSeconds = 30;

    private const int Rate = DetectionSettings.SamplesPerSecond;
    private const int ShortestBlockSamples = 8 * Rate;
    private const int LongestBlockSamples = 1 << 16;

    private readonly string _path;
    private readonly UniformReader _reader;
    private readonly UnitCheck _units;

    public DetectionRun(Recording recording, IReadOnlyList<SelectedChannel> channels, DetectionSettings settings)
    {
        _path = recording.Path;
        _reader = new UniformReader(recording, channels, Rate);
        if (Seconds < ShortestSeconds)
        {
            throw new InputException(string.Create(
                CultureInfo.InvariantCulture,
                $"{_path} lasts {Seconds:0.###} s, which is shorter than the detector's warm-up; give at least {ShortestSeconds} s."));
        }

        ChannelNames = [.. channels.Select(channel => channel.Name)];
        Settings = settings.Checked().OnChannels(ChannelNames);
        _units = new UnitCheck(ChannelNames, [.. channels.Select(channel => recording.Channels[channel.Index].Unit)]);
    }

    /// <summary>After the run: a warning if the signal's size suggests that its unit is wrong.</summary>
    public string? UnitDoubt => _units.Doubt;

    public IReadOnlyList<string> ChannelNames { get; }

    public DetectionSettings Settings { get; }

    public long SampleCount => _reader.SampleCount;

    public double Seconds => (double)SampleCount / Rate;

    private int BlockSamples => Math.Max(ShortestBlockSamples, LongestBlockSamples / ChannelNames.Count);

    /// <summary>Runs to the end of the recording; call it once.</summary>
    /// <returns>The main engine's alarms.</returns>
    public AlarmLog Run(
        EngineFactory main, EngineFactory? comparison, IReadOnlyList<IDetectionSink> sinks, IProgress<double>? progress = null)
    {
        ChannelOutput[] mainOutputs = NewOutputs();
        ChannelOutput[]? comparisonOutputs = comparison is null ? null : NewOutputs();
        (IDetectionEngine Engine, ChannelOutput[] Outputs)[] work =
            [.. Engines(main, mainOutputs), .. Engines(comparison, comparisonOutputs)];
        var log = new AlarmLog(ChannelNames.Count, Seconds);
        double[][] block = NewBlock(), next = NewBlock();
        var source = new GapSkipper(_reader);
        (int length, int skippedSeconds) = source.Read(block);
        for (long first = 0; length > 0;)
        {
            // Reading the next block is one more job, so that even a single channel keeps two cores busy.
            int nextLength = 0, nextSkippedSeconds = 0;
            Parallel.For(-1, work.Length, job =>
            {
                if (job < 0)
                {
                    (nextLength, nextSkippedSeconds) = source.Read(next);
                }
                else
                {
                    work[job].Engine.Process(block, length, work[job].Outputs);
                }
            });

            if (nextLength == 0)
            {
                Array.ForEach(work, job => job.Engine.Finish(job.Outputs));
            }

            Array.ForEach([.. mainOutputs, .. comparisonOutputs ?? []], source.RestoreTimes);
            first += (long)skippedSeconds * Rate;
            log.AddGap(skippedSeconds);
            _units.Add(block, length);
            ChannelVote.Apply(mainOutputs, Settings.Vote);
            ChannelVote.Apply(comparisonOutputs ?? [], Settings.Vote);
            log.Add(mainOutputs);
            foreach (IDetectionSink sink in sinks)
            {
                sink.Add(new DetectionBlock(first, length, mainOutputs, comparisonOutputs)
                {
                    InputMicrovolts = block,
                    SkippedSeconds = skippedSeconds,
                });
            }

            foreach (ChannelOutput output in mainOutputs.Concat(comparisonOutputs ?? []))
            {
                output.Windows.Clear();
                output.Spikes.Clear();
            }

            first += length;
            (block, next, length, skippedSeconds) = (next, block, nextLength, nextSkippedSeconds);
            progress?.Report((double)first / SampleCount);
        }

        return log.JudgedWindows.Any(count => count > 0)
            ? log
            : throw new InputException(
                $"No channel of {_path} has enough usable signal to finish the warm-up: all are flat, missing or beyond the converter's range; "
                + $"check the unit and --gain, or choose other channels. {UnitDoubt}".TrimEnd());
    }

    private IEnumerable<(IDetectionEngine, ChannelOutput[])> Engines(EngineFactory? factory, ChannelOutput[]? outputs) =>
        factory?.Invoke(Settings, ChannelNames.Count).Select(engine => (engine, outputs!)) ?? [];

    private double[][] NewBlock() => [.. ChannelNames.Select(_ => new double[BlockSamples])];

    private ChannelOutput[] NewOutputs() => [.. ChannelNames.Select(_ => new ChannelOutput(BlockSamples))];
}
