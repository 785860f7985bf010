using EdgeSeizure.Device;
using EdgeSeizure.Device.Ports;
using EdgeSeizure.Devices.Link;
using EdgeSeizure.Devices.Logs;
using EdgeSeizure.Emulation.Chip;
using EdgeSeizure.Emulation.Faults;
using EdgeSeizure.Emulation.Virtual;
using EdgeSeizure.Recordings;

namespace EdgeSeizure.Tests.Devices.Logs;

/// <summary>
/// The real firmware on the emulator, with a logger on its TX pin. CH1 has a seizure from 30 to 50 s, and CH2 reads the number of each
/// conversion, by which a log's time is checked.
/// </summary>
internal sealed class WornDevice : IElectrodes, IButton
{
    public const double MicrovoltsPerCount = 4.5e6 / 24 / (1 << 23);

    public static readonly double[] Eeg = Signals.Background(130).WithSeizure(30, 50);

    private readonly VirtualDevice _device;
    private readonly List<byte> _log = [];

    public WornDevice(LogKind kind, params string[] faults)
    {
        Settings = new DeviceSettings { Log = kind, Detector = { ChannelCount = 2 }, Converter = { Channels = 2 } };
        var faulty = new FaultyBoard(Settings, this, [.. faults.Select(Fault.Parse)]);
        Board = faulty.Board;
        Board.Ports.Button = this;
        VirtualDevice device = faulty.AsDevice();
        _device = device with
        {
            Step = () =>
            {
                int before = device.Sent.Count;
                device.Step();
                _log.AddRange(device.Sent.Skip(before));
            },
        };
    }

    public DeviceSettings Settings { get; }

    public VirtualBoard Board { get; }

    public double[] PressSeconds { get; init; } = [];

    public byte[] Log => [.. _log];

    public static LogRecording Open(ScratchFolder folder, byte[] bytes, DateTime? start = null)
    {
        string path = folder.PathOf(Path.GetRandomFileName());
        File.WriteAllBytes(path, bytes);
        return new LogRecording(new OpenRequest(path, null, null, null), new LogFiles([path]), start);
    }

    public static double[] Read(Recording recording, int channel)
    {
        var values = new List<double>();
        BlockReader reader = recording.ReadBlocks([channel]);
        while (reader.MoveNext())
        {
            double[] block = new double[reader.Length(0)];
            reader.CopyTo(0, block);
            values.AddRange(block);
        }

        return [.. values];
    }

    public LinkClient Connect() => new(new VirtualTransport(_device));

    public WornDevice RunTo(double seconds)
    {
        while (Board.Seconds < seconds)
        {
            _device.Step();
            _device.Sent.Clear();
        }

        return this;
    }

    double IElectrodes.Microvolts(int channel, long conversion) =>
        channel == 1 ? conversion % (1 << 22) * MicrovoltsPerCount : Eeg[conversion % Eeg.Length];

    bool IButton.IsPressed() => PressSeconds.Any(at => Board.Seconds >= at && Board.Seconds < at + 0.5);
}
