using EdgeSeizure.Device.Ports;

namespace EdgeSeizure.Emulation.Chip;

/// <summary>GPIO lines wired to the emulated chip.</summary>
/// <param name="controlLinesWired">False for a board that wires only DRDY, with START tied low and RESET and PWDN high.</param>
internal sealed class EmulatedPins(EmulatedAds1299 chip, bool controlLinesWired = true) : IConverterPins
{
    public bool IsDataReady() => chip.IsDataReady;

    public void SetReset(bool asserted) => chip.SetResetPin(asserted && controlLinesWired);

    public void SetStart(bool asserted) => chip.SetStartPin(asserted && controlLinesWired);

    public void SetPowerDown(bool asserted) => chip.SetPowerDownPin(asserted && controlLinesWired);
}
