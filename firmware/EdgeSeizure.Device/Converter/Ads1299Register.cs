namespace EdgeSeizure.Device.Converter
{
    /// <summary>Addresses of the registers that the driver uses.</summary>
    internal enum Ads1299Register
    {
        Id = 0x00,
        Config1 = 0x01,
        Config2 = 0x02,
        Config3 = 0x03,
        LeadOff = 0x04,
        Channel1 = 0x05,
        Channel2 = 0x06,
        Channel3 = 0x07,
        Channel4 = 0x08,
        Channel5 = 0x09,
        Channel6 = 0x0A,
        Channel7 = 0x0B,
        Channel8 = 0x0C,
        BiasSensePositive = 0x0D,
        BiasSenseNegative = 0x0E,
        LeadOffSensePositive = 0x0F,
        LeadOffSenseNegative = 0x10,
        Misc1 = 0x15,
        Config4 = 0x17,
    }
}
