using System.Numerics;
using System.Runtime.CompilerServices;

namespace EdgeSeizure.Models;

/// <summary>One noise stream a vector lane, from xoshiro128++ (Blackman and Vigna 2021). A stream does not depend on its lane.</summary>
internal struct VectorNoise
{
    private Vector<uint> _s0, _s1, _s2, _s3;

    /// <summary>Lane k carries stream <paramref name="firstStream"/> + k of <paramref name="seed"/>.</summary>
    public VectorNoise(ulong seed, long firstStream)
    {
        for (int lane = 0; lane < Vector<uint>.Count; lane++)
        {
            var random = new SeededRandom(seed, firstStream + lane);
            ulong first = random.NextUInt64(), second = random.NextUInt64();
            _s0 = _s0.WithElement(lane, (uint)first);
            _s1 = _s1.WithElement(lane, (uint)(first >> 32));
            _s2 = _s2.WithElement(lane, (uint)second);
            _s3 = _s3.WithElement(lane, (uint)(second >> 32));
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
        Vector<uint> result = RotateLeft(_s0 + _s3, 7) + _s0;
        Vector<uint> shifted = _s1 << 9;
        _s2 ^= _s0;
        _s3 ^= _s1;
        _s1 ^= _s2;
        _s0 ^= _s3;
        _s2 ^= shifted;
        _s3 = RotateLeft(_s3, 11);
        return result;
    }
}
