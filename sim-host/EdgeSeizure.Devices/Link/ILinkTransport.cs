namespace EdgeSeizure.Devices.Link;

/// <summary>The host's end of the line to a device, and the time as it passes there.</summary>
internal interface ILinkTransport : IDisposable
{
    string Name { get; }

    /// <summary>Real time on a real line; the device's own on a virtual one.</summary>
    double Seconds { get; }

    /// <summary>Waits a few milliseconds at most for bytes, and returns how many came.</summary>
    /// <exception cref="LinkLostException">The line is gone.</exception>
    int Read(Span<byte> buffer);

    /// <exception cref="LinkLostException">The line is gone.</exception>
    void Write(ReadOnlySpan<byte> bytes);
}

/// <summary>The line or the device stopped working. The message is one line for the user.</summary>
internal sealed class LinkLostException(string message, Exception? cause = null) : IOException(message, cause);
