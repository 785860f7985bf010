using EdgeSeizure.Device.Link;
using EdgeSeizure.Emulation.Chip;
using EdgeSeizure.Emulation.Faults;
using EdgeSeizure.Emulation.Virtual;
using EdgeSeizure.Settings;

namespace EdgeSeizure.Emulation.Metering;

/// <param name="Stages">By <see cref="Stage"/>.</param>
/// <param name="InstructionsToAlarmPin">The most in a pass up to its change of the pin; null if it never changed.</param>
/// <param name="LostSamples">By the emulated chip's count.</param>
/// <param name="ReportedLostSamples">By the firmware's own count.</param>
/// <param name="SecondOfPasses">For each pass of one second, its instructions by stage.</param>
/// <param name="NativePerSample">Native calls and collections, but not polls, as the IL instructions that would take as long.</param>
/// <param name="MicrosecondsToBurst">
/// The longest from a conversion to the start of the burst that it triggered, by the emulator's clock; null without one.
/// </param>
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
    int[][] SecondOfPasses,
    double PollsPerSample,
    double NativePerSample,
    long Collections,
    double? MicrosecondsToBurst);

/// <summary>Runs the whole loop over a signal with a host attached, and counts each pass. See <see cref="NanoBuild"/>.</summary>
internal static class MeteredRun
{
    private const int Rate = DetectionSettings.SamplesPerSecond;

    // The first second after the warm-up, in which every stage works.
    private const int SampledFromPass = 28 * Rate - 10;

    public static MeteredResult Run(DeviceRequest request, LinkStream stream, SignalSource source)
    {
        var electrodes = new StreamedElectrodes(source, request.SignalChannels);
        var faulty = new FaultyBoard(request.Flashed(), electrodes, request.Faults);
        VirtualBoard board = faulty.Board;
        var meter = new InstructionMeter(board.Clock, request.MicrosecondsPerInstruction);
        var ports = new MeteredPorts(board, meter);
        VirtualDevice device = faulty.AsDevice(meter.Step);
        int[] counts = meter.Instructions;
        int? toAlarmPin = null;
        double? toBurstMicroseconds = null;
        long heldNanoseconds = 0;
        board.AlarmPinChanged += isHigh =>
        {
            toAlarmPin = Math.Max(toAlarmPin ?? 0, counts.Sum());
            if (isHigh && (board.Loop.Health[HealthRecord.Response] & ResponseWord.IsInBurst) == 0)
            {
                long waited = board.Clock.Nanoseconds - ports.ReadConversionAt + heldNanoseconds;
                toBurstMicroseconds = Math.Max(toBurstMicroseconds ?? 0, waited / 1000.0);
            }
        };

        CountHistogram pass = new(), core = new();
        CountHistogram[] stages = [.. Stages.All.Select(_ => new CountHistogram())];
        var second = new List<int[]>();
        var host = new StreamKeeper(stream, device.Receive);
        long passes = 0;
        while (!electrodes.HasEnded)
        {
            host.Tend(board.Seconds);
            bool isSamplePass = board.Loop.Mode == DeviceMode.Running;
            device.Step();
            device.Sent.Clear();

            // A pass that filtered nothing has held its sample back, and the next one's result may be that sample's.
            heldNanoseconds = counts[(int)Stage.Filter] == 0 ? ChipTiming.Second / Rate : 0;
            if (isSamplePass && !electrodes.HasEnded)
            {
                pass.Add(counts.Sum());
                core.Add(counts[(int)Stage.Filter..((int)Stage.Schedule + 1)].Sum());
                Array.ForEach(Stages.All, stage => stages[(int)stage].Add(counts[(int)stage]));
                if (passes++ is >= SampledFromPass and < SampledFromPass + Rate)
                {
                    second.Add([.. counts]);
                }
            }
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
            [.. second],
            (double)ports.Polls / passes,
            (double)ports.NativeInstructions / passes,
            ports.Collections,
            toBurstMicroseconds);
    }
}
