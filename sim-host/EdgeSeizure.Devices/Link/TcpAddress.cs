using EdgeSeizure.Recordings;

namespace EdgeSeizure.Devices.Link;

/// <summary>A port written as tcp://HOST:PORT.</summary>
internal sealed record TcpAddress(string Name, string Host, int Port)
{
    public static bool IsMeant(string name) =>
        name.StartsWith("tcp:", StringComparison.OrdinalIgnoreCase) || name.Contains("://", StringComparison.Ordinal);

    public static TcpAddress Parse(string name) =>
        Uri.TryCreate(name, UriKind.Absolute, out Uri? uri)
        && uri is { Scheme: "tcp", Port: > 0, Host.Length: > 0 and < 255, UserInfo: "", PathAndQuery: "/" or "", Fragment: "" }
            ? new TcpAddress(name, uri.DnsSafeHost, uri.Port)
            : throw new InputException($"'{name}' is not a bridge's address; write tcp://HOST:PORT, with a port from 1 to 65535.");
}
