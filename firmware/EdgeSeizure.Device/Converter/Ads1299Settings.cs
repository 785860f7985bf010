namespace EdgeSeizure.Device.Converter
{
    /// <summary>The amplifier's gain. The values are the chip's codes.</summary>
    internal enum Ads1299Gain
    {
        X1 = 0,
        X2 = 1,
        X4 = 2,
        X6 = 3,
        X8 = 4,
        X12 = 5,
        X24 = 6,
    }

    /// <summary>What each channel's positive input is measured against.</summary>
    internal enum Ads1299Reference
    {
        /// <summary>One common electrode on the SRB1 pin.</summary>
        Srb1 = 0,

        /// <summary>The channel's own negative input.</summary>
        Differential = 1,
    }

    /// <summary>What the channels convert. The values are the chip's codes.</summary>
    internal enum Ads1299Input
    {
        Electrodes = 0,
        Shorted = 1,

        /// <summary>The chip's own square wave: 3.75 mV peak to peak, with a period of 256 samples.</summary>
        TestSignal = 5,
    }

    /// <summary>How the converter is set up. The rate is always 250 samples/s.</summary>
    internal sealed class Ads1299Settings
    {
        /// <summary>Inputs 1 to this are used; the rest are powered down.</summary>
        public int Channels = 1;

        public Ads1299Gain Gain = Ads1299Gain.X24;
        public Ads1299Reference Reference = Ads1299Reference.Srb1;
        public Ads1299Input Input = Ads1299Input.Electrodes;

        /// <summary>Drives the bias electrode against the common mode of the channels in use.</summary>
        public bool BiasDrive = true;

        /// <summary>Senses a loose electrode by a direct current of 6 nA. The chip's AC methods fall in the EEG band.</summary>
        public bool LeadOffDetection = true;

        public bool IsValid()
        {
            return Channels >= 1 && Channels <= Ads1299.MaxChannels
                && Gain >= Ads1299Gain.X1 && Gain <= Ads1299Gain.X24
                && (Reference == Ads1299Reference.Srb1 || Reference == Ads1299Reference.Differential)
                && (Input == Ads1299Input.Electrodes || Input == Ads1299Input.Shorted || Input == Ads1299Input.TestSignal);
        }
    }
}
