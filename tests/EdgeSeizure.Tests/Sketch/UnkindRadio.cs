using EdgeSeizure.Devices.Link;

namespace EdgeSeizure.Tests.Sketch;

/// <summary>A computer that has called the sketch's port.</summary>
internal sealed class RadioPeer
{
    public Queue<byte> Said { get; } = new();

    public Queue<byte> Heard { get; } = new();

    /// <summary>It acknowledges nothing, as when it is out of range.</summary>
    public bool IsStalled { get; set; }

    public bool HasReset { get; set; }

    public bool WasDropped { get; set; }

    public void Say(byte[] bytes) => Array.ForEach(bytes, Said.Enqueue);
}

/// <summary>Wi-Fi and TCP behind Arduino's library. The network starts open, bytes come in scraps, and a send takes only some.</summary>
internal sealed class UnkindRadio
{
    // The size of lwIP's send buffer on an ESP32.
    private const int WindowBytes = 5760;
    private const int MostReadBytes = 200, MostSentBytes = 300;

    private readonly Queue<RadioPeer> _waiting = new();
    private readonly List<RadioPeer> _accepted = [];
    private int _unacknowledgedBytes, _reads;

    public bool RefusesPassword { get; init; }

    /// <summary>It says that all went well, and stays open.</summary>
    public bool IgnoresPassword { get; init; }

    public bool IsOn { get; private set; }

    public string[] NameAndPassword { get; private set; } = [];

    public long? Port { get; private set; }

    public RadioPeer Call()
    {
        var peer = new RadioPeer();
        _waiting.Enqueue(peer);
        return peer;
    }

    public Answer Serve(Request request)
    {
        switch (request.What)
        {
            case "radio.start":
                IsOn = true;
                NameAndPassword = RefusesPassword || IgnoresPassword ? [] : request.Text.Split(' ');
                return Answer.Of(!RefusesPassword);
            case "radio.is_protected":
                return Answer.Of(NameAndPassword is [_, { Length: >= 8 }]);
            case "radio.off":
                IsOn = false;
                return null;
            case "radio.listen":
                Port = request.Operand;
                return Answer.Of(true);
            case "radio.accept":
                return new(_waiting.TryDequeue(out RadioPeer next) ? Accept(next) : -1);
            case "radio.close":
                _accepted[(int)request.Operand].WasDropped = true;
                return null;
            case "radio.read":
                _reads++;
                byte[] bytes = new byte[Math.Min(request.Operand, _reads % 2 == 0 ? 5 : MostReadBytes)];
                return new(0, bytes[.._accepted[^1].Said.DequeueInto(bytes)]);
            default:
                return new(Send(_accepted[^1], request.Bytes));
        }
    }

    private int Accept(RadioPeer peer)
    {
        _accepted.Add(peer);
        _unacknowledgedBytes = 0;
        return _accepted.Count - 1;
    }

    private int Send(RadioPeer peer, byte[] bytes)
    {
        if (peer.HasReset)
        {
            return -1;
        }

        int count = Math.Min(Math.Min(bytes.Length, MostSentBytes), peer.IsStalled ? WindowBytes - _unacknowledgedBytes : WindowBytes);
        _unacknowledgedBytes = peer.IsStalled ? _unacknowledgedBytes + count : 0;
        Array.ForEach(bytes[..count], peer.Heard.Enqueue);
        return count;
    }
}
