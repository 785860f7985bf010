namespace EdgeSeizure.Core.Signal
{
    /// <summary>The base-2 logarithm of a magnitude.</summary>
    /// <remarks>
    /// Formats: an integer in; Q12 out, within 0.0015. Headroom: inputs from 0 to under 2^40, where 0 counts as 1; the mantissa
    /// is Q15 and its products are under 2^30. Overflow: none in that range.
    /// </remarks>
    internal static class FixedLog
    {
        public static int Log2Q12(long value)
        {
            int top = (int)(value >> 20);
            int exponent = 20;
            if (top == 0)
            {
                if ((top = (int)value) == 0)
                {
                    return 0;
                }

                exponent = 0;
            }

            if (top >= 1 << 10)
            {
                top >>= 10;
                exponent += 10;
            }

            if (top >= 1 << 5)
            {
                top >>= 5;
                exponent += 5;
            }

            // What is left has five bits; the thresholds 2, 4, 8 and 16 place its leading one.
            exponent += top >= 8 ? (top >= 16 ? 4 : 3) : (top >= 4 ? 2 : top >> 1);
            int fraction = (int)((value << 15) >> exponent) - 32768;

            // log2(1 + f) is close to f + f (1 - f) (0.4229 - 0.1592 f).
            int bow = (((fraction * (32768 - fraction)) >> 15) * (13857 - ((fraction * 5217) >> 15))) >> 15;
            return (exponent << 12) + ((fraction + bow) >> 3);
        }
    }
}
