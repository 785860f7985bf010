using System.Numerics.Tensors;
using EdgeSeizure.Recordings;
using EdgeSeizure.Reference.Detection;
using EdgeSeizure.Reference.Spikes;

namespace EdgeSeizure.Analyses.Morphology;

/// <summary>
/// Three passes over a recording: find the spikes; measure them and take a first mean; align each to that mean and average again.
/// No segment is kept, so only the list of spikes grows with the recording.
/// </summary>
/// <param name="report">Told the fraction that is done.</param>
internal sealed class SpikeSurvey(Recording recording, IReadOnlyList<SelectedChannel> channels, Action<double> report)
{
    private const double DetectionRateHz = 250;
    private const double LeastShapeRateHz = 1000;
    private const int BlockSamples = 1 << 13;
    private const int Passes = 3;

    private delegate void SegmentVisitor(int channel, int spike, ReadOnlySpan<double> upright);

    public ChannelSpikes[] Run()
    {
        double ownRateHz = channels.Max(channel => recording.Channels[channel.Index].RateHz);
        double rateHz = ownRateHz * Math.Ceiling(LeastShapeRateHz / ownRateHz);
        List<Spike>[] spikes = Detect(out double[] recordedSeconds);
        SpikeWave?[][] shapes = Array.ConvertAll(spikes, found => new SpikeWave?[found.Count]);
        ShapeMeter[] meters = Array.ConvertAll(spikes, _ => new ShapeMeter(rateHz));
        MeanWaveform[] rough = Array.ConvertAll(spikes, _ => new MeanWaveform(rateHz));
        MeanWaveform[] aligned = Array.ConvertAll(spikes, _ => new MeanWaveform(rateHz));

        VisitSegments(pass: 1, spikes, rateHz, rough[0].SegmentLength, (channel, spike, upright) =>
        {
            List<Spike> found = spikes[channel];
            double secondsToNext = spike + 1 < found.Count
                ? found[spike + 1].TimeSeconds - found[spike].TimeSeconds
                : double.PositiveInfinity;
            shapes[channel][spike] = meters[channel].Measure(upright, secondsToNext);
            rough[channel].Add(upright);
        });
        VisitSegments(
            pass: 2, spikes, rateHz, rough[0].SegmentLength, (channel, _, upright) => aligned[channel].Add(upright, rough[channel]));
        return [.. channels.Select((channel, at) =>
            new ChannelSpikes(channel.Name, recordedSeconds[at], spikes[at], shapes[at], aligned[at]))];
    }

    private List<Spike>[] Detect(out double[] recordedSeconds)
    {
        WaveletSpikeFinder[] finders = [.. channels.Select(_ => new WaveletSpikeFinder())];
        List<Spike>[] spikes = [.. channels.Select(_ => new List<Spike>())];
        long[] recorded = new long[channels.Count];
        Read(pass: 0, DetectionRateHz, (channel, block, _) =>
        {
            finders[channel].Add(block.Span, spikes[channel]);
            foreach (double sample in block.Span)
            {
                recorded[channel] += double.IsFinite(sample) ? 1 : 0;
            }
        });
        recordedSeconds = recorded.Any(count => count > 0)
            ? Array.ConvertAll(recorded, count => count / DetectionRateHz)
            : throw new InputException($"Every sample of the chosen channels of {recording.Path} is missing; choose other channels.");
        for (int channel = 0; channel < finders.Length; channel++)
        {
            finders[channel].Finish(spikes[channel]);
        }

        return spikes;
    }

    // Skips the spikes whose segment touches a gap or an end of the recording.
    private void VisitSegments(int pass, List<Spike>[] spikes, double rateHz, int length, SegmentVisitor visit)
    {
        // Each history holds a segment's length of earlier samples, and then the block.
        double[][] histories = Array.ConvertAll(spikes, _ => Enumerable.Repeat(double.NaN, length + BlockSamples).ToArray());
        double[][] segments = Array.ConvertAll(spikes, _ => new double[length]);
        int[] next = new int[spikes.Length];
        Read(pass, rateHz, (channel, block, firstSample) =>
        {
            Span<double> history = histories[channel], upright = segments[channel];
            block.Span.CopyTo(history[length..]);
            for (; next[channel] < spikes[channel].Count; next[channel]++)
            {
                Spike spike = spikes[channel][next[channel]];
                long start = (long)Math.Round(spike.TimeSeconds * rateHz) - (length / 2) - (firstSample - length);
                if (start > block.Length)
                {
                    break;
                }

                TensorPrimitives.Multiply(history.Slice((int)start, length), spike.AmplitudeMicrovolts < 0 ? -1.0 : 1.0, upright);
                if (double.IsFinite(TensorPrimitives.Sum<double>(upright)))
                {
                    visit(channel, next[channel], upright);
                }
            }

            history.Slice(block.Length, length).CopyTo(history);
        });
    }

    private void Read(int pass, double rateHz, Action<int, ReadOnlyMemory<double>, long> takeBlock)
    {
        var reader = new UniformReader(recording, channels, rateHz);
        double[][] blocks = [.. channels.Select(_ => new double[BlockSamples])];
        long position = 0;
        while (reader.Read(blocks) is > 0 and int count)
        {
            Parallel.For(0, blocks.Length, channel => takeBlock(channel, blocks[channel].AsMemory(0, count), position));
            position += count;
            report((pass + ((double)position / reader.SampleCount)) / Passes);
        }
    }
}
