namespace EdgeSeizure.Device.Converter
{
    /// <summary>The opcodes that the driver sends. A zero byte is no command, and pads a transfer to whole words.</summary>
    internal enum Ads1299Command
    {
        Reset = 0x06,
        Start = 0x08,
        Stop = 0x0A,
        StopContinuousRead = 0x11,
        ReadData = 0x12,
        ReadRegisters = 0x20,
        WriteRegisters = 0x40,
    }
}
