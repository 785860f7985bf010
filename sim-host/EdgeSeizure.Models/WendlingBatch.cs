using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EdgeSeizure.Models;

/// <summary>
/// Independent populations of the neural mass model of Wendling et al. (2002), with the rates of their 2005 paper, one a vector lane.
/// Only exactly rounded IEEE operations and integers are used, so a population's output depends on the seed, its global index,
/// its gains and its drive, and not on the machine, the vector width or how the populations are split into batches.
/// </summary>
internal sealed class WendlingBatch
{
    public const int SamplesPerSecond = 250;

    // The Euler step and the noise's size shape the regimes, so they are part of the model's identity.
    public const int Substeps = 8;
    public const float DriveMeanPerSecond = 90;
    public const float DriveDeviationPerSecond = 21;

    private const float StepSeconds = 1f / (SamplesPerSecond * Substeps);
    private const float ExcitatoryRate = 100, SlowRate = 30, FastRate = 350;
    private const float C1 = 135, C2 = 108, C3 = 33.75f, C4 = 33.75f, C5 = 40.5f, C6 = 13.5f, C7 = 108;

    // Enough independent vectors in a row to hide the sigmoid's latency, and few enough to stay in the first-level cache.
    private const int GroupsPerTile = 16;

    private readonly Group[] _groups;
    private readonly Vector<float>[] _outputs;

    /// <summary>Starts at zero potential with the interictal gains; allow a few seconds to settle.</summary>
    /// <param name="firstIndex">The global index of population 0, which with the seed picks its noise.</param>
    public WendlingBatch(int count, ulong seed, long firstIndex = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        Count = count;
        _groups = new Group[(count + Lanes - 1) / Lanes];
        _outputs = new Vector<float>[_groups.Length];
        for (int g = 0; g < _groups.Length; g++)
        {
            _groups[g].Noise = new VectorNoise(seed, firstIndex + (g * Lanes));
        }

        for (int population = 0; population < count; population++)
        {
            SetGains(population, WendlingGains.Interictal);
        }
    }

    public int Count { get; }

    private static int Lanes => Vector<float>.Count;

    /// <summary>Takes effect from the next sample.</summary>
    public void SetGains(int population, WendlingGains gains)
    {
        ref Group group = ref GroupOf(population);
        Lane(ref group.Ae, population) = (float)gains.Ae;
        Lane(ref group.B, population) = (float)gains.B;
        Lane(ref group.G, population) = (float)gains.G;
    }

    /// <summary>Adds to the pyramidal cells' input, for the next sample only.</summary>
    public void AddDrive(int population, double pulsesPerSecond) =>
        Lane(ref GroupOf(population).Drive, population) += (float)pulsesPerSecond;

    /// <summary>Advances one sample and gives each population's field potential.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Step(Span<float> outputMillivolts)
    {
        for (int first = 0; first < _groups.Length; first += GroupsPerTile)
        {
            Span<Group> tile = _groups.AsSpan(first, Math.Min(GroupsPerTile, _groups.Length - first));
            foreach (ref Group group in tile)
            {
                group.Drive += new Vector<float>(DriveMeanPerSecond) + (group.Noise.Gaussian() * DriveDeviationPerSecond);
            }

            for (int substep = 0; substep < Substeps; substep++)
            {
                Fire(tile);
                Integrate(tile);
            }

            for (int g = 0; g < tile.Length; g++)
            {
                _outputs[first + g] = tile[g].Field;
                tile[g].Drive = Vector<float>.Zero;
            }
        }

        MemoryMarshal.Cast<Vector<float>, float>(_outputs.AsSpan())[..Count].CopyTo(outputMillivolts);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Fire(Span<Group> tile)
    {
        foreach (ref Group group in tile)
        {
            Vector<float> y0 = group.Y0.Millivolts;
            group.PyramidalFiring = Sigmoid(group.Field);
            group.ExcitatoryFiring = Sigmoid(y0 * C1);
            group.SlowFiring = Sigmoid(y0 * C3);
            group.FastFiring = Sigmoid((y0 * C5) - (group.Y4.Millivolts * C6));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Integrate(Span<Group> tile)
    {
        foreach (ref Group group in tile)
        {
            group.Y0.Advance(group.Ae * group.PyramidalFiring, ExcitatoryRate);
            group.Y1.Advance(group.Ae * (group.Drive + (group.ExcitatoryFiring * C2)), ExcitatoryRate);
            group.Y3.Advance(group.G * group.FastFiring * C7, FastRate);
            group.Y4.Advance(group.B * group.SlowFiring, SlowRate);
        }
    }

    /// <summary>The firing rate 5 / (1 + exp(0.56 (6 - v))), to within 4 parts in a million.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Sigmoid(Vector<float> millivolts)
    {
        const float OctavesPerMillivolt = 0.80790922f;
        Vector<float> octaves = (new Vector<float>(6) - millivolts) * OctavesPerMillivolt;
        octaves = Vector.MinNative(Vector.MaxNative(octaves, new Vector<float>(-40)), new Vector<float>(40));

        // Adding 1.5 × 2^23 rounds to a whole number, which lands in the low bits; the rest goes into 2^x's Taylor series.
        var rounder = new Vector<float>(12582912f);
        Vector<float> whole = octaves + rounder;
        Vector<float> rest = octaves - (whole - rounder);
        Vector<float> power = (rest * 0.0013333558f) + new Vector<float>(0.009618129f);
        power = (power * rest) + new Vector<float>(0.05550411f);
        power = (power * rest) + new Vector<float>(0.2402265f);
        power = (power * rest) + new Vector<float>(0.6931472f);
        power = (power * rest) + Vector<float>.One;
        power = Vector.AsVectorSingle(Vector.AsVectorInt32(power) + (Vector.AsVectorInt32(whole) << 23));
        return new Vector<float>(5) / (Vector<float>.One + power);
    }

    private static ref float Lane(ref Vector<float> vector, int population) =>
        ref MemoryMarshal.Cast<Vector<float>, float>(new Span<Vector<float>>(ref vector))[population % Lanes];

    private ref Group GroupOf(int population)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)population, (uint)Count, nameof(population));
        return ref _groups[population / Lanes];
    }

    /// <summary>A post-synaptic potential: y'' = rate × input - 2 rate y' - rate² y.</summary>
    private struct Synapse
    {
        public Vector<float> Millivolts;
        private Vector<float> _slope;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Advance(Vector<float> input, float rate)
        {
            Vector<float> y = Millivolts, dy = _slope;
            Millivolts = y + (dy * StepSeconds);
            _slope = dy + ((input - (dy + dy) - (y * rate)) * (rate * StepSeconds));
        }
    }

    /// <summary>One vector of populations. The paper's y2 obeys y4's equation with C4 times the input, so it is C4 y4.</summary>
    private struct Group
    {
        public Synapse Y0, Y1, Y3, Y4;
        public Vector<float> Ae, B, G, Drive;
        public Vector<float> PyramidalFiring, ExcitatoryFiring, SlowFiring, FastFiring;
        public VectorNoise Noise;

        public readonly Vector<float> Field
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => Y1.Millivolts - (Y4.Millivolts * C4) - Y3.Millivolts;
        }
    }
}
