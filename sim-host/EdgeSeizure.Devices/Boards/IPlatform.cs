namespace EdgeSeizure.Devices.Boards;

/// <summary>What one kind of host allows of a board. Each message names the cause and the cure.</summary>
internal interface IPlatform
{
    /// <summary>As in a board file.</summary>
    string Name { get; }

    string PinName(int pin);

    /// <summary>Why the board cannot work on this host.</summary>
    IEnumerable<string> Faults(Board board);

    /// <summary>What can work, with care.</summary>
    IEnumerable<string> Warnings(Board board);
}
