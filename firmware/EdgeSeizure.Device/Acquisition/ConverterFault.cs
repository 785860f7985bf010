namespace EdgeSeizure.Device.Acquisition
{
    /// <summary>Why acquisition stopped. Values up to 8 are the driver's <see cref="Converter.Ads1299Status"/>.</summary>
    internal enum ConverterFault
    {
        None = 0,
        InvalidSettings = 1,
        NoAnswer = 2,
        UnknownId = 3,
        Ads1298Family = 4,
        TooFewChannels = 5,
        BytesSwapped = 6,
        ReadBackMismatch = 7,
        ChipWasReset = 8,
        DataReadyStuckHigh = 9,
        DataReadyStuckLow = 10,
        CorruptFrames = 11,
    }
}
