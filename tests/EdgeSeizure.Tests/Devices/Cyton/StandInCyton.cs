using System.Text;
using EdgeSeizure.Devices.Link;

namespace EdgeSeizure.Tests.Devices.Cyton;

/// <summary>A Cyton behind its dongle, as OpenBCI documents them, on a clock of its own that moves a sample at each read.</summary>
internal sealed class StandInCyton(int samples, Func<int, int, int> counts) : ILinkTransport
{
    private readonly Queue<byte> _toHost = new();
    private bool _isStreaming;
    private int _sample;
    private long _ticks;

    public string Greeting { get; init; } =
        "OpenBCI V3 8-16 channel\nOn Board ADS1299 Device ID: 0x3E\nLIS3DH Device ID: 0x33\nFirmware: v3.1.2\n$$$";

    /// <summary>What the radio makes of a sample's packet.</summary>
    public Func<int, byte[], byte[]> Radio { get; init; } = (_, packet) => packet;

    /// <summary>The samples during which bytes are kept waiting.</summary>
    public (int From, int Until) Delay { get; init; }

    public string Commands { get; private set; } = "";

    public string Name => "stand-in";

    public double Seconds => _ticks / 250.0;

    public int Read(Span<byte> buffer)
    {
        _ticks++;
        if (_isStreaming && _sample < samples)
        {
            IEnumerable<byte> data = Enumerable.Range(0, 8).Select(channel => counts(_sample, channel))
                .SelectMany(value => new[] { (byte)(value >> 16), (byte)(value >> 8), (byte)value });
            Send(Radio(_sample, [0xA0, (byte)_sample, .. data, 0, 0, 0, 0, 0, 0, (byte)(0xC0 + (_sample % 7))]));
            _sample++;
        }

        return _sample >= Delay.From && _sample < Delay.Until ? 0 : _toHost.DequeueInto(buffer);
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        foreach (char command in Encoding.ASCII.GetString(bytes))
        {
            Commands += command;
            _isStreaming = command == 'b';
            Send(Encoding.ASCII.GetBytes(command switch { 'v' => Greeting, 'd' => "updating channel settings to default$$$", _ => "" }));
        }
    }

    public void Dispose()
    {
    }

    private void Send(byte[] bytes) => Array.ForEach(bytes, _toHost.Enqueue);
}
