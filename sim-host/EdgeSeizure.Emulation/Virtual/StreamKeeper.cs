using EdgeSeizure.Device.Link;
using EdgeSeizure.Devices.Link;

namespace EdgeSeizure.Emulation.Virtual;

/// <summary>The least that a host must do for a device to stream: it sends keep-alives, and reads nothing.</summary>
internal sealed class StreamKeeper(LinkStream stream, Action<byte[]> send)
{
    private readonly byte[] _keepAlive = FrameCodec.Encode(new Frame(MessageType.KeepAlive, 0, [(int)stream]));
    private double _dueAtSeconds;

    public void Tend(double seconds)
    {
        if (seconds >= _dueAtSeconds)
        {
            _dueAtSeconds = seconds + LinkClient.KeepAliveSeconds;
            send(_keepAlive);
        }
    }
}
