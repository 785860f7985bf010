using EdgeSeizure.Bench.Detection;
using EdgeSeizure.Bench.Faults;
using EdgeSeizure.Bench.Profiling;
using EdgeSeizure.Bench.Settings;
using EdgeSeizure.Device;
using EdgeSeizure.Reference.Detection;

namespace EdgeSeizure.Bench.Virtual;

/// <summary>What a virtual device is flashed with, how fast it is, and what goes wrong with it.</summary>
/// <param name="SignalChannels">If fewer than <paramref name="DeviceChannels"/>, they are repeated.</param>
/// <param name="MicrosecondsPerInstruction">0 for a processor that is never late.</param>
internal sealed record DeviceRequest(DetectionSettings Settings, int DeviceChannels, int SignalChannels, double MicrosecondsPerInstruction)
{
    public IReadOnlyList<Fault> Faults { get; init; } = [];

    public DeviceSettings Flashed() => FirmwareSettings.ForDevice(null, new UserSettings(Settings) { ChannelCount = DeviceChannels });
}

/// <summary>
/// A virtual device as its host sees it. It is made of framework types, so that either build of the firmware can be behind it.
/// </summary>
/// <param name="MayHurry">It is working on a replay, in which no time has to be true.</param>
internal sealed record VirtualDevice(Action Step, Action<byte[]> Receive, Queue<byte> Sent, Func<double> Seconds, Func<bool> MayHurry)
{
    /// <summary>Builds a device whose clock runs on its instruction count. It is called inside <see cref="NanoBuild"/>.</summary>
    public static VirtualDevice Metered(DeviceRequest request, SignalSource source)
    {
        var board = new FaultyBoard(request.Flashed(), new StreamedElectrodes(source, request.SignalChannels), request.Faults);
        var meter = new InstructionMeter(board.Board.Clock, request.MicrosecondsPerInstruction);
        return board.AsDevice(meter.Step);
    }
}
