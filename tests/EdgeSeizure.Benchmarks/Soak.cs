using System.Diagnostics;
using EdgeSeizure.Device;
using EdgeSeizure.Device.Link;
using EdgeSeizure.Devices.Link;
using EdgeSeizure.Emulation.Chip;
using EdgeSeizure.Emulation.Virtual;
using EdgeSeizure.Models.Simulation;
using EdgeSeizure.Recordings;

namespace EdgeSeizure.Benchmarks;

/// <summary>
/// The whole loop for months of virtual time, on an hour with one seizure played over and over. Every hour must raise its alarms at
/// the same moments, as the host hears it, and nothing may be lost or left on the heap.
/// </summary>
internal sealed class Soak(double[] hour) : IElectrodes
{
    private const int HourSamples = 3600 * 250;

    public static int Run(double days)
    {
        var board = new VirtualBoard(new DeviceSettings(), new Soak(SimulateAnHour()));
        var codec = new FrameCodec();
        var parser = new MessageParser();
        var onsets = new List<long>((int)(days * 48));
        HealthReport? health = null;
        board.Uart.Sent += bytes =>
        {
            codec.Add(bytes);
            switch (codec.Next() is { } frame ? parser.Parse(frame) : null)
            {
                case AlarmChange { Mask: not 0 } alarm:
                    onsets.Add(alarm.Sample);
                    break;
                case HealthReport report:
                    health = report;
                    break;
            }
        };

        var wall = Stopwatch.StartNew();
        int hours = (int)Math.Ceiling(days * 24);
        long heapAfterAnHour = 0;
        for (int hour = 1; hour <= hours; hour++)
        {
            for (MainLoop loop = board.Loop; board.Clock.Nanoseconds < hour * 3600 * ChipTiming.Second;)
            {
                loop.Step();
            }

            heapAfterAnHour = hour == 1 ? GC.GetTotalMemory(forceFullCollection: true) : heapAfterAnHour;
            if (hour % 240 == 0)
            {
                Console.Error.WriteLine($"Day {hour / 24}");
            }
        }

        long heapGrowth = GC.GetTotalMemory(forceFullCollection: true) - heapAfterAnHour;
        long[] phases = [.. onsets.Select(sample => sample % HourSamples).Distinct()];
        long lost = health![HealthRecord.LostSamples] + board.Chip.OverwrittenSamples;
        double clockErrorSeconds = board.Seconds - (health.Sample / 250.0);
        Console.WriteLine($"{hours / 24.0:0.#} days, {health.Sample:N0} samples, in {wall.Elapsed.TotalSeconds:0} s");
        Console.WriteLine($"{onsets.Count} alarms for {hours} seizures, at {phases.Length} distinct time(s) of the hour");
        Console.WriteLine($"{lost} samples lost, {codec.BadFrames} bad frames");
        Console.WriteLine($"Last health report {clockErrorSeconds:0.0} s before the end, heap grew by {heapGrowth} bytes");
        bool passed = phases.Length > 0 && onsets.Count == hours * phases.Length && lost == 0 && codec.BadFrames == 0
            && clockErrorSeconds is > 0 and < 2 && heapGrowth < 100_000;
        Console.WriteLine(passed ? "Passed" : "FAILED");
        return passed ? 0 : 1;
    }

    double IElectrodes.Microvolts(int channel, long conversion) => hour[conversion % HourSamples];

    private static double[] SimulateAnHour()
    {
        Scenario scenario = Scenarios.Named("seizure");
        using MemoryRecording recording = scenario.Record(scenario.Settings(seconds: 3600, channels: 1));
        double[][] microvolts = [new double[HourSamples]];
        new UniformReader(recording, ChannelSelection.Resolve(recording, null), 250).Read(microvolts);
        return microvolts[0];
    }
}
