using System.Numerics;
using System.Runtime.CompilerServices;

namespace EdgeSeizure.Models;

/// <summary>One noise stream a vector lane, from xoshiro128++ (Blackman and Vigna 2021). A stream does not depend on its lane.</summary>
internal struct VectorNoise
{
    private Vector<uint> s0, s1, s2, s3;

    /// <summary>Lane k carries stream <paramref name="firstStream"/> + k of <paramref name="seed"/>.</summary>
    public VectorNoise(ulong seed, long firstStream)
    {
        for (int lane = 0; lane < Vector<uint>.Count; lane++)
        {
            var random = new SeededRandom(seed, firstStream + lane);
            ulong first = random.NextUInt64(), second = random.NextUInt64();
            s0 = s0.WithElement(lane, (uint)first);
            s1 = s1.WithElement(lane, (uint)(first >> 32));
            s2 = s2.WithElement(lane, (uint)second);
            s3 = s3.WithElement(lane, (uint)(second >> 32));
        }
    }

    /// <summary>Mean 0 and SD 1: the sum of twelve 16-bit uniforms, which is close to normal and needs only integers.</summary>
    public Vector<float> Gaussian()
    {
        Vector<uint> sum = Vector<uint>.Zero;
        for (int pair = 0; pair < 6; pair++)
        {
            Vector<uint> bits = Next();
            sum += (bits >>> 16) + (bits & new Vector<uint>(0xFFFF));
        }

        return Vector.ConvertToSingle(Vector.AsVectorInt32(sum) - new Vector<int>(6 * 0xFFFF)) * (1f / 0x10000);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<uint> RotateLeft(Vector<uint> value, int bits) => (value << bits) | (value >>> (32 - bits));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<uint> Next()
    {
        Vector<uint> result = RotateLeft(s0 + s3, 7) + s0;
        Vector<uint> shifted = s1 << 9;
        s2 ^= s0;
        s3 ^= s1;
        s1 ^= s2;
        s0 ^= s3;
        s2 ^= shifted;
        s3 = RotateLeft(s3, 11);
        return result;
    }
}
