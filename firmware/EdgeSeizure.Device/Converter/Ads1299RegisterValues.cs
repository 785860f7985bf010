namespace EdgeSeizure.Device.Converter
{
    /// <summary>Turns settings into the bits of each register.</summary>
    internal static class Ads1299RegisterValues
    {
        /// <summary>250 samples/s and no clock output, which is also the value after a reset.</summary>
        public const int Config1 = 0x96;

        public const int Config3AfterReset = 0x60;

        private const int Config2AfterReset = 0xC0;
        private const int InternalTestSignal = 0x10;
        private const int ReferenceBufferOn = 0x80;
        private const int BiasAmplifierOnAtMidSupply = 0x0C;
        private const int BiasStatus = 0x01;
        private const int DirectCurrent6NanoampsAt95Percent = 0x00;
        private const int ChannelPoweredDown = 0x80;
        private const int GainShift = 4;
        private const int Srb1Closed = 0x20;
        private const int LeadOffComparatorsOn = 0x02;

        /// <summary>The bits of a register that read back as they were written.</summary>
        public static int WritableBits(Ads1299Register register)
        {
            return register == Ads1299Register.Config3 ? 0xFF & ~BiasStatus : 0xFF;
        }

        public static int For(Ads1299Register register, Ads1299Settings settings)
        {
            int channelsInUse = (1 << settings.Channels) - 1;
            bool commonReference = settings.Reference == Ads1299Reference.Srb1;
            bool onElectrodes = settings.Input == Ads1299Input.Electrodes;
            bool bias = settings.BiasDrive && onElectrodes;
            bool leadOff = settings.LeadOffDetection && onElectrodes;

            switch (register)
            {
                case Ads1299Register.Config1:
                    return Config1;
                case Ads1299Register.Config2:
                    return Config2AfterReset | (settings.Input == Ads1299Input.TestSignal ? InternalTestSignal : 0);
                case Ads1299Register.Config3:
                    return Config3AfterReset | ReferenceBufferOn | (bias ? BiasAmplifierOnAtMidSupply : 0);
                case Ads1299Register.LeadOff:
                    return DirectCurrent6NanoampsAt95Percent;
                case Ads1299Register.BiasSensePositive:
                case Ads1299Register.BiasSenseNegative:
                    return bias ? channelsInUse : 0;
                case Ads1299Register.LeadOffSensePositive:
                    return leadOff ? channelsInUse : 0;
                case Ads1299Register.LeadOffSenseNegative:
                    // With a common reference the negative pins have no electrodes to sense.
                    return leadOff && !commonReference ? channelsInUse : 0;
                case Ads1299Register.Misc1:
                    return commonReference ? Srb1Closed : 0;
                case Ads1299Register.Config4:
                    return leadOff ? LeadOffComparatorsOn : 0;
                default:
                    return ForChannel(register - Ads1299Register.Channel1, settings);
            }
        }

        private static int ForChannel(int channel, Ads1299Settings settings)
        {
            return channel < settings.Channels
                ? ((int)settings.Gain << GainShift) | (int)settings.Input
                : ChannelPoweredDown | (int)Ads1299Input.Shorted;
        }
    }
}
