namespace EdgeSeizure.Device
{
    /// <summary>Blanking and shams. Neither can add to the output, so unlike its limits a host may set them.</summary>
    internal sealed class BurstSettings
    {
        public const int NoBlanking = -1, MostBlankMilliseconds = 60000;
        public const int WholeShareQ16 = 1 << 16;

        /// <summary>The signal is ignored during each pulse and for this long after it.</summary>
        public int BlankMilliseconds = NoBlanking;

        public int ShamShareQ16;

        /// <summary>Of 24 bits.</summary>
        public int ShamSeed;

        public bool IsValid() =>
            BlankMilliseconds >= NoBlanking && BlankMilliseconds <= MostBlankMilliseconds
            && ShamShareQ16 >= 0 && ShamShareQ16 <= WholeShareQ16;
    }
}
