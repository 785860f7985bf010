namespace EdgeSeizure.Core.Features
{
    /// <summary>Places in the arrays that describe one second of one channel.</summary>
    internal static class Feature
    {
        /// <summary>The mean magnitude at 65-100 Hz.</summary>
        public const int HighGamma = 0;

        /// <summary>The mean magnitude at 28-45 Hz.</summary>
        public const int LowGamma = 1;

        /// <summary>The mean magnitude at 16-30 Hz.</summary>
        public const int Beta = 2;

        /// <summary>The largest magnitude in the low gamma band: the sharpest transient.</summary>
        public const int SharpPeak = 3;

        /// <summary>The mean magnitudes at 8-16, 4-8 and 2-4 Hz.</summary>
        public const int Alpha = 4, Theta = 5, Delta = 6;

        /// <summary>The largest magnitude below 12 Hz.</summary>
        public const int Peak = 7;

        /// <summary>The mean step over 16 ms, below 25 Hz.</summary>
        public const int LineLength = 8;

        /// <summary>A gamma band in whichever is the quieter: the first 0.6 s or the last 0.4 s. They use their band's baseline.</summary>
        public const int HighGammaFloor = 9, LowGammaFloor = 10;

        /// <summary>What the notches took out.</summary>
        public const int Hum = 11;

        /// <summary>The features before this are those that hum can leak into.</summary>
        public const int FastCount = Alpha;

        /// <summary>The features before this have a baseline of their own.</summary>
        public const int BaselineCount = HighGammaFloor;

        public const int Count = 12;
    }
}
