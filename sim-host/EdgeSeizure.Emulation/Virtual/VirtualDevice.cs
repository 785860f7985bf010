namespace EdgeSeizure.Emulation.Virtual;

/// <summary>
/// A virtual device as its host sees it. It is made of framework types, so that either build of the firmware can be behind it.
/// </summary>
/// <param name="MayHurry">It is working on a replay, in which no time has to be true.</param>
internal sealed record VirtualDevice(Action Step, Action<byte[]> Receive, Queue<byte> Sent, Func<double> Seconds, Func<bool> MayHurry);
