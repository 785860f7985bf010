namespace EdgeSeizure.Device.Link
{
    /// <summary>The bits of the word that says how the output answered a sample.</summary>
    internal static class ResponseWord
    {
        /// <summary>The channels that triggered.</summary>
        public const int Triggers = 0xFF;

        /// <summary>The lowest of them began a burst. Any other trigger was limited.</summary>
        public const int HasBegun = 1 << 8;

        public const int IsInBurst = 1 << 9;
        public const int IsSham = 1 << 10;
        public const int IsBlanked = 1 << 11;
        public const int IsPulsing = 1 << 12;

        /// <summary>The bits that last until a later word changes them.</summary>
        public const int States = IsInBurst | IsSham | IsBlanked | IsPulsing;

        /// <summary>Of the pin.</summary>
        public static int Level(int word) => (word & (IsPulsing | IsSham)) == IsPulsing ? 1 : 0;
    }
}
