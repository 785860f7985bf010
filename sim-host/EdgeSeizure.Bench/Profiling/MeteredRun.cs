using EdgeSeizure.Bench.Detection;
using EdgeSeizure.Bench.Settings;
using EdgeSeizure.Bench.Virtual;
using EdgeSeizure.Device.Link;
using EdgeSeizure.Reference.Detection;

namespace EdgeSeizure.Bench.Profiling;

/// <param name="SignalChannels">If fewer than <paramref name="DeviceChannels"/>, they are repeated.</param>
/// <param name="MicrosecondsPerInstruction">0 for a processor that is never late, on which every pass does all its work.</param>
internal sealed record MeteredRequest(DetectionSettings Settings, int DeviceChannels, int SignalChannels, double MicrosecondsPerInstruction)
{
    /// <summary>Raw samples are the dearest thing that a host can ask for.</summary>
    public LinkStream Stream { get; init; } = LinkStream.Samples;
}

/// <param name="Stages">By <see cref="Stage"/>.</param>
/// <param name="InstructionsToAlarmPin">The most in a pass up to its change of the pin; null if it never changed.</param>
/// <param name="LostSamples">By the emulated chip's count.</param>
/// <param name="ReportedLostSamples">By the firmware's own count.</param>
/// <param name="SecondOfPasses">For each pass of one second, its instructions by stage.</param>
internal sealed record MeteredResult(
    long Passes,
    Spread Pass,
    Spread Core,
    Spread[] Stages,
    int? InstructionsToAlarmPin,
    long LostSamples,
    long ReportedLostSamples,
    long DroppedRawSamples,
    int HeapBytes,
    int[][] SecondOfPasses);

/// <summary>Runs the whole loop over a signal with a host attached, and counts each pass. See <see cref="NanoBuild"/>.</summary>
internal static class MeteredRun
{
    private const double KeepAliveSeconds = 0.4;
    private const int Rate = DetectionSettings.SamplesPerSecond;

    // The first second after the warm-up, in which every stage works.
    private const int SampledFromPass = 28 * Rate - 10;

    public static MeteredResult Run(MeteredRequest request, SignalSource source)
    {
        var electrodes = new StreamedElectrodes(source, request.SignalChannels);
        var board = new VirtualBoard(FirmwareSettings.ForDevice(null, new UserSettings(request.Settings) { ChannelCount = request.DeviceChannels }), electrodes);
        var meter = new InstructionMeter(board.Clock, request.MicrosecondsPerInstruction);
        int[] counts = meter.Instructions;
        int? toAlarmPin = null;
        board.AlarmPinChanged += _ => toAlarmPin = Math.Max(toAlarmPin ?? 0, counts.Sum());

        CountHistogram pass = new(), core = new();
        CountHistogram[] stages = [.. Stages.All.Select(_ => new CountHistogram())];
        var second = new List<int[]>();
        var host = new FrameWriter(Outbox.MaxWordsPerTurn);
        long passes = 0;
        double nextKeepAliveSeconds = 0;
        try
        {
            while (!electrodes.HasEnded)
            {
                if (board.Seconds >= nextKeepAliveSeconds)
                {
                    nextKeepAliveSeconds = board.Seconds + KeepAliveSeconds;
                    host.Begin([0, 0, (int)request.Stream], MessageType.KeepAlive, 1);
                    board.Uart.Receive(host.Bytes.AsSpan(0, host.Encode(Outbox.MaxWordsPerTurn)));
                }

                bool isSamplePass = board.Loop.Mode == DeviceMode.Running;
                Array.Clear(counts);
                meter.MeterThisThread();
                board.Loop.Step();
                InstructionMeter.Release();
                if (isSamplePass && !electrodes.HasEnded)
                {
                    pass.Add(counts.Sum());
                    core.Add(counts.AsSpan((int)Stage.Filter, Stage.Schedule - Stage.Filter + 1).ToArray().Sum());
                    Array.ForEach(Stages.All, stage => stages[(int)stage].Add(counts[(int)stage]));
                    if (passes++ is >= SampledFromPass and < SampledFromPass + Rate)
                    {
                        second.Add([.. counts]);
                    }
                }
            }
        }
        finally
        {
            InstructionMeter.Release();
        }

        return new MeteredResult(
            passes,
            pass.ToSpread(),
            core.ToSpread(),
            Array.ConvertAll(stages, stage => stage.ToSpread()),
            toAlarmPin,
            board.Chip.OverwrittenSamples,
            board.Loop.Health[HealthRecord.LostSamples],
            board.Loop.Health[HealthRecord.DroppedSamples],
            HeapEstimate.Bytes(board.Loop),
            [.. second]);
    }
}
