using EdgeSeizure.Recordings;

namespace EdgeSeizure.Devices.Hardware;

/// <summary>Puts what a hardware library threw into one line.</summary>
internal static class HardwareFailure
{
    public static InputException Of(string what, Exception error, string cure) =>
        new($"{what} ({error.GetBaseException().Message.Split('\n')[0].TrimEnd('\r', ' ', '.')}); {cure}.", error);

    public static InputException Lost(IOException error) =>
        Of("The connection to the converter failed", error, "check the cable and the power, and start again");
}
