using EdgeSeizure.Device;
using EdgeSeizure.Device.Ports;
using EdgeSeizure.Emulation.Chip;

namespace EdgeSeizure.Emulation.Virtual;

/// <summary>The whole firmware loop on an emulated converter and UART, in virtual time.</summary>
internal sealed class VirtualBoard : IAlarmPin, IMemoryGauge
{
    private readonly DeviceSettings _settings;
    private MainLoop? _loop;

    /// <param name="clock">One that starts near int.MaxValue makes the firmware's timer wrap.</param>
    public VirtualBoard(DeviceSettings settings, IElectrodes electrodes, VirtualClock? clock = null)
    {
        _settings = settings;
        Clock = clock ?? new VirtualClock();
        Chip = new EmulatedAds1299(Clock, electrodes);
        Uart = new VirtualUart(Clock, settings.BaudRate);
        Ports = new BoardPorts
        {
            Bus = new EmulatedSpiBus(Chip),
            Pins = new EmulatedPins(Chip),
            Clock = Clock,
            Alarm = this,
            Serial = Uart,
            Memory = this,
        };
    }

    public event Action<bool>? AlarmPinChanged;

    public VirtualClock Clock { get; }

    public EmulatedAds1299 Chip { get; }

    public VirtualUart Uart { get; }

    /// <summary>Any of them may be replaced or wrapped before the firmware boots.</summary>
    public BoardPorts Ports { get; }

    /// <summary>The firmware, which boots when it is first asked for.</summary>
    public MainLoop Loop => _loop ??= new MainLoop(Ports, _settings);

    public bool IsAlarmPinHigh { get; private set; }

    public double Seconds => (double)Clock.Nanoseconds / ChipTiming.Second;

    /// <summary>Resets the processor alone: the converter and the signal run on, and the pins stay as they are.</summary>
    public void Reboot() => _loop = null;

    void IAlarmPin.Set(bool isRaised)
    {
        if (isRaised != IsAlarmPinHigh)
        {
            IsAlarmPinHigh = isRaised;
            AlarmPinChanged?.Invoke(isRaised);
        }
    }

    int IMemoryGauge.FreeBytes() => 0;
}
