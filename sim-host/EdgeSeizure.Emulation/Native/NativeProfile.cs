using System.Globalization;
using EdgeSeizure.Core;
using EdgeSeizure.Device;
using EdgeSeizure.Device.Link;
using EdgeSeizure.Emulation.Metering;
using EdgeSeizure.Emulation.Virtual;

namespace EdgeSeizure.Emulation.Native;

/// <summary>What the exported loop costs on a processor, while it streams raw samples to a host.</summary>
/// <param name="Stages">Instructions a sample, by <see cref="Stage"/>.</param>
/// <param name="Arithmetic">The routines for division and wide products, which are charged to the core.</param>
internal sealed record NativeProfile(
    NativeTarget Target, int Channels, long Samples, double[] Stages, double Arithmetic, int FlashBytes, int StateBytes, int StackBytes)
{
    public const double CyclesPerInstruction = 1.5, ConverterMilliamps = 8.14, BatteryMilliampHours = 500;

    public double PerSample => Stages.Sum() + Arithmetic;

    public double CorePerChannelSample => (Stages[(int)Stage.Filter..((int)Stage.Schedule + 1)].Sum() + Arithmetic) / Channels;

    public int RamBytes => StateBytes + StackBytes;

    /// <summary>The processor also stays awake during the SPI transfer.</summary>
    public double Milliamps => Target.Chip is { } chip
        ? ConverterMilliamps + chip.IdleMilliamps + ((chip.RunMilliamps - chip.IdleMilliamps)
            * (LoadAt(chip.Megahertz) + (FirmwareProfile.BusMicroseconds / FirmwareProfile.PeriodMicroseconds)))
        : double.NaN;

    public double LoadAt(double megahertz) => PerSample * CyclesPerInstruction / megahertz / FirmwareProfile.PeriodMicroseconds;

    /// <param name="folder">An export of the same settings.</param>
    public static NativeProfile Measure(
        NativeTarget target, string folder, DeviceSettings settings, StreamedElectrodes electrodes, long mostSamples)
    {
        string program = target.BuildPipedLoop(folder);
        var board = new VirtualBoard(settings, electrodes);
        using var loop = new PipedLoop(target.Start(program, InstructionCounts.PluginFlags(target, folder)), board.Ports);
        var host = new StreamKeeper(LinkStream.Samples, bytes => board.Uart.Receive(bytes));
        long samples = 0;
        while (!electrodes.HasEnded && samples < mostSamples)
        {
            host.Tend(board.Seconds);
            loop.Step();
            samples += loop.IsSampling ? 1 : 0;
        }

        var stageOfType = new[] { typeof(Detector), typeof(MainLoop) }.SelectMany(type => type.Assembly.GetTypes())
            .ToLookup(type => type.Name, type => Metering.Stages.Of(type.Namespace ?? "", type.Name));
        double[] stages = new double[Metering.Stages.All.Length];
        double arithmetic = 0;
        foreach ((long count, (string Name, string File)[] functions) in InstructionCounts.Read(target, program, loop.Finish()))
        {
            if (functions[^1].File.StartsWith("edgeseizure.c", StringComparison.Ordinal)
                && !functions[^1].Name.StartsWith("es_divide", StringComparison.Ordinal))
            {
                stages[(int)functions.SelectMany(function => stageOfType[function.Name.Split('_')[0]])
                    .FirstOrDefault(Stage.Loop)] += (double)count / samples;
            }
            else if (!functions[^1].File.StartsWith("piped_ports.c", StringComparison.Ordinal)
                && !functions[^1].File.StartsWith("system_calls.h", StringComparison.Ordinal))
            {
                arithmetic += (double)count / samples;
            }
        }

        string text = target.Tool("size").Run(folder, [program]).Split('\n')[1].Split('\t')[0];
        return new(
            target, settings.Detector.ChannelCount, samples, stages, arithmetic, int.Parse(text, CultureInfo.InvariantCulture),
            loop.LoopBytes, loop.StackBytes);
    }
}
