using EdgeSeizure.Device;
using EdgeSeizure.Devices.Boards;
using EdgeSeizure.Emulation.Faults;
using EdgeSeizure.Emulation.Virtual;
using EdgeSeizure.Settings;

namespace EdgeSeizure.Emulation.Metering;

/// <summary>What a virtual device is flashed with, how fast it is, and what goes wrong with it.</summary>
/// <param name="SignalChannels">If fewer than <paramref name="DeviceChannels"/>, they are repeated.</param>
/// <param name="MicrosecondsPerInstruction">0 for a processor that is never late.</param>
internal sealed record DeviceRequest(DetectionSettings Settings, int DeviceChannels, int SignalChannels, double MicrosecondsPerInstruction)
{
    public IReadOnlyList<Fault> Faults { get; init; } = [];

    public WearSettings Wear { get; init; } = new();

    /// <summary>One for each of the device's channels, for its log; or null.</summary>
    public IReadOnlyList<string>? ChannelNames { get; init; }

    public DeviceSettings Flashed() => FirmwareSettings.ForDevice(
        null, new UserSettings(Settings) { ChannelCount = DeviceChannels, ChannelNames = ChannelNames, Wear = Wear });

    /// <summary>Builds a device whose clock runs on its instruction count. It is called inside <see cref="NanoBuild"/>.</summary>
    public VirtualDevice Build(SignalSource source)
    {
        var board = new FaultyBoard(Flashed(), new StreamedElectrodes(source, SignalChannels), Faults);
        var meter = new InstructionMeter(board.Board.Clock, MicrosecondsPerInstruction);
        _ = new MeteredPorts(board.Board, meter);
        return board.AsDevice(meter.Step);
    }
}
