using System.Diagnostics;
using System.Text;
using EdgeSeizure.Device;
using EdgeSeizure.Devices.Boards;
using EdgeSeizure.Devices.Link;
using EdgeSeizure.Emulation.Chip;
using EdgeSeizure.Emulation.Virtual;

namespace EdgeSeizure.Tests.Sketch;

/// <summary>What the stand-ins want of the world. StandIns/world.cpp is the other end.</summary>
internal sealed record Request(string What, long Operand, byte[] Bytes)
{
    public string Text => Encoding.ASCII.GetString(Bytes);
}

internal sealed record Answer(long Value, byte[] Bytes = null)
{
    public static Answer Of(bool isTrue) => new(isTrue ? 1 : 0);
}

/// <summary>A running sketch with its board wired to an emulated converter, a card and a radio, all in virtual time.</summary>
internal sealed class SketchRig : IDisposable
{
    public static readonly Board Wiring = BoardCatalog.Find(BuiltSketch.Board);

    private static readonly double[] Signal = Signals.Background(70).WithSeizure(31, 70);

    private readonly Process _process;
    private readonly BinaryReader _requests;
    private readonly BinaryWriter _answers;
    private readonly HashSet<long> _outputs = [], _pulledUp = [], _low = [];
    private readonly Queue<byte> _usbUnread = new();

    public SketchRig(Process process, UnkindCard card, UnkindRadio radio)
    {
        _process = process;
        _requests = new(new BufferedStream(process.StandardOutput.BaseStream));
        _answers = new(new BufferedStream(process.StandardInput.BaseStream));
        Card = card;
        Radio = radio;
        Board.Uart.Sent += bytes =>
        {
            UsbBytes.AddRange(bytes);
            Array.ForEach(bytes.ToArray(), _usbUnread.Enqueue);
        };
    }

    /// <summary>Its own firmware never boots.</summary>
    public VirtualBoard Board { get; } = new(new DeviceSettings(), new StreamedElectrodes(StreamedElectrodes.Play([Signal]), 1));

    public UnkindCard Card { get; }

    public UnkindRadio Radio { get; }

    /// <summary>All that the sketch has sent.</summary>
    public List<byte> UsbBytes { get; } = [];

    public bool IsButtonDown { get; set; }

    /// <summary>In place of the loop, the alarm pin is raised before each handler that a reset would call.</summary>
    public bool RehearsesResets { get; set; }

    /// <summary>Added to millis(), but not to the firmware's own clock.</summary>
    public uint SkippedMilliseconds { get; set; }

    public double Seconds => Board.Seconds;

    public double FirstSampleSeconds { get; private set; }

    public HealthReport Health => Messages(UsbBytes).OfType<HealthReport>().Last();

    public static List<DeviceMessage> Messages(IEnumerable<byte> bytes)
    {
        (FrameCodec codec, MessageParser parser, List<DeviceMessage> messages) = (new(), new(), []);
        codec.Add([.. bytes]);
        while (codec.Next() is { } frame)
        {
            messages.Add(parser.Parse(frame));
        }

        return messages;
    }

    public VirtualTransport Usb() =>
        new(new VirtualDevice(Step, bytes => Board.Uart.Receive(bytes), _usbUnread, () => Seconds, () => false));

    public VirtualTransport Over(RadioPeer peer, bool isRealTime = false) =>
        new(new VirtualDevice(Step, peer.Say, peer.Heard, () => Seconds, () => false), isRealTime);

    public void Run(double seconds)
    {
        for (double until = Seconds + seconds; Seconds < until;)
        {
            Step();
        }
    }

    public void AssertNoSampleWasDelayed()
    {
        Assert.IsFalse(Board.Chip.Violations.Any, Board.Chip.Violations.ToString());
        Assert.AreEqual((0, 0), (Board.Chip.OverwrittenSamples, Board.Uart.BlockedWrites));
        Assert.IsGreaterThan((Seconds - FirstSampleSeconds - 1.5) * Signals.Rate, Health.Sample);
    }

    /// <summary>Cuts the power.</summary>
    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _requests.Dispose();
        _answers.Dispose();
        _process.Dispose();
        Card.LosePower();
    }

    private void Step()
    {
        try
        {
            bool wantsAnswer = _requests.ReadBoolean();
            Board.Clock.AdvanceTo(1000 * _requests.ReadInt64());
            Answer answer = Serve(new Request(Encoding.ASCII.GetString(ReadBytes()), _requests.ReadInt64(), ReadBytes()));
            if (wantsAnswer)
            {
                _answers.Write(SkippedMilliseconds);
                _answers.Write(answer.Value);
                _answers.Write(answer.Bytes?.Length ?? 0);
                _answers.Write(answer.Bytes ?? []);
                _answers.Flush();
            }
        }
        catch (IOException)
        {
            Assert.Fail($"The sketch ended at {Seconds:0.000} s: {_process.StandardError.ReadToEnd()}");
        }
    }

    private byte[] ReadBytes() => _requests.ReadBytes(_requests.ReadInt32());

    private Answer Serve(Request request) => request.What switch
    {
        "pin.output" => Answer.Of(_outputs.Add(request.Operand)),
        "pin.pull_up" => Answer.Of(_pulledUp.Add(request.Operand)),
        "pin.low" or "pin.high" => Drive(request.Operand, isHigh: request.What == "pin.high"),
        "pin.read" when request.Operand == Wiring.Pins.DataReady => Answer.Of(!Board.Chip.IsDataReady),
        "pin.read" => Answer.Of(_pulledUp.Contains(request.Operand) && !(request.Operand == Wiring.Pins.Button && IsButtonDown)),
        "converter.next_edge_us" => new(Microseconds(Board.Chip.NextConversionAt)),
        "converter.transfer" => Transfer(request),
        "resets.pin" => new(RehearsesResets ? Wiring.Pins.Alarm.Value : -1),
        "usb.read" => ReadUsb(),
        "usb.write" => WriteUsb(request.Bytes),
        _ => request.What.StartsWith("card.", StringComparison.Ordinal) ? Card.Serve(request) : Radio.Serve(request),
    };

    private static long Microseconds(long nanoseconds) => ((nanoseconds - 1) / 1000) + 1;

    private Answer Drive(long pin, bool isHigh)
    {
        _ = isHigh ? _low.Remove(pin) : _low.Add(pin);
        (int? Pin, Action Set)[] lines =
        [
            (Wiring.Pins.Alarm, () => Board.Ports.Alarm.Set(isHigh)), (Wiring.Pins.Start, () => Board.Ports.Pins.SetStart(isHigh)),
            (Wiring.Pins.Reset, () => Board.Ports.Pins.SetReset(!isHigh)),
            (Wiring.Pins.PowerDown, () => Board.Ports.Pins.SetPowerDown(!isHigh)),
        ];
        Array.Find(lines, line => line.Pin == pin && _outputs.Contains(pin)).Set?.Invoke();
        return null;
    }

    // The bus's three pins come first.
    private Answer Transfer(Request request)
    {
        Assert.AreEqual((Wiring.Pins.Sclk, Wiring.Pins.Mosi, Wiring.Pins.Miso), (request.Bytes[0], request.Bytes[1], request.Bytes[2]));
        Assert.Contains(Wiring.Pins.ChipSelect, _low);
        FirstSampleSeconds = FirstSampleSeconds == 0 && Board.Chip.IsDataReady ? Seconds : FirstSampleSeconds;
        byte[] read = new byte[request.Bytes.Length - 3];
        new EmulatedSpiBus(Board.Chip, mode: (int)request.Operand).TransferBytes(request.Bytes.AsSpan(3), read);
        return new(Microseconds(Board.Clock.Nanoseconds), read);
    }

    private Answer ReadUsb()
    {
        byte[] bytes = new byte[64];
        return new(0, bytes[..Board.Uart.Read(bytes, 0, bytes.Length)]);
    }

    private Answer WriteUsb(byte[] bytes)
    {
        Board.Uart.Write(bytes, bytes.Length);
        return new(Microseconds(Board.Clock.Nanoseconds));
    }
}
