using EdgeSeizure.Device;
using EdgeSeizure.Devices.Boards;
using EdgeSeizure.Settings;

namespace EdgeSeizure.Tests.Output;

/// <summary>All that happens to one output, from power-up on.</summary>
internal sealed record Scenario(OutputLimits Limits, double AwakeSeconds, params Episode[] Episodes)
{
    /// <summary>Of the choices that a player makes as it goes.</summary>
    public int Seed { get; init; }

    /// <summary>1.025 for a converter that runs 2.5% fast. The processor's timer is true.</summary>
    public double ConverterSpeed { get; init; } = 1;

    public int TimerStartMicroseconds { get; init; }

    public bool HasKeptMemory { get; init; } = true;

    public TriggerSettings Trigger { get; init; } = new();

    public DeviceSettings Flashed() => new()
    {
        Output = FirmwareSettings.ForOutput(Limits),
        Bursts = FirmwareSettings.ForBursts(Trigger),
        Detector = FirmwareSettings.ForDetector(new DetectionSettings { Trigger = Trigger }, 1),
    };

    public T[] All<T>() => [.. Episodes.OfType<T>()];
}
