namespace EdgeSeizure.Device.Ports
{
    /// <summary>The converter's SPI bus: mode 1, most significant bit first, at most 4 MHz.</summary>
    internal interface ISpiBus
    {
        /// <summary>
        /// Selects the chip, exchanges two whole arrays of equal length, holds chip select for another 2 µs and releases it.
        /// Each word's low byte is first on the wire. Words, because nanoCLR allocates for every transfer of bytes.
        /// </summary>
        void Transfer(ushort[] write, ushort[] read);
    }
}
