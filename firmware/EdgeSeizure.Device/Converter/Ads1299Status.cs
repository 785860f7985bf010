namespace EdgeSeizure.Device.Converter
{
    /// <summary>How a step with the converter ended. Faults are values, not exceptions, because the firmware retries by itself.</summary>
    internal enum Ads1299Status
    {
        Ok = 0,

        /// <summary>A setting is out of range. Nothing was sent to the chip.</summary>
        InvalidSettings = 1,

        /// <summary>The register read as all zeros or all ones: no power, no chip, or MISO stuck.</summary>
        NoAnswer = 2,

        /// <summary>The ID is that of no known part.</summary>
        UnknownId = 3,

        /// <summary>The chip is an ADS1294, ADS1296 or ADS1298, whose gains, rates and reference differ.</summary>
        Ads1298Family = 4,

        /// <summary>The part has fewer channels than the settings ask for.</summary>
        TooFewChannels = 5,

        /// <summary>The bus sends each word's high byte first.</summary>
        BytesSwapped = 6,

        /// <summary>A register does not hold what was written to it.</summary>
        ReadBackMismatch = 7,

        /// <summary>The chip is back at its reset values.</summary>
        ChipWasReset = 8,

        /// <summary>The registers are sound, but no sample comes. The loop finds this and the next two.</summary>
        DataReadyStuckHigh = 9,

        /// <summary>A read does not raise DRDY.</summary>
        DataReadyStuckLow = 10,

        /// <summary>Several frames in a row lack their status bits.</summary>
        CorruptFrames = 11,
    }
}
