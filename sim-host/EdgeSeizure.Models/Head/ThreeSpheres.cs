using System.Numerics;
using System.Runtime.CompilerServices;
using EdgeSeizure.Recordings;

namespace EdgeSeizure.Models.Head;

/// <summary>Brain, skull and scalp as concentric spheres, solved by the Legendre series. Valid anywhere in the head.</summary>
/// <param name="scale">Multiplies the three radii of Cosandier-Rimélé et al. 2008.</param>
internal sealed class ThreeSpheres(Point3 centre, double scale = 1, double skullRatio = Tissue.SkullRatio) : IHeadModel
{
    private const double PaperBrainMm = 84.69;
    private const double PaperSkullMm = 91.62;
    private const double PaperScalpMm = 96.13;

    // Shares of the brain's radius. The series converges ever more slowly as a source nears the skull.
    private const double FittedReach = 0.98;
    private const double FarthestSource = 0.99;

    // Positions that were rounded in a file may lie this far off the scalp.
    private const double ScalpToleranceMm = 0.1;
    private const double LastTermSize = 1e-8;

    public Point3 Centre => centre;

    public double Scale => scale;

    public double BrainRadiusMm => PaperBrainMm * scale;

    public double SkullRadiusMm => PaperSkullMm * scale;

    public double ScalpRadiusMm => PaperScalpMm * scale;

    /// <summary>A sentence for the user if the spheres are larger than the paper's; otherwise null.</summary>
    public string? Notice => scale > 1
        ? FormattableString.Invariant($"The three spheres are {(scale - 1) * 100:0.0}% larger than published, so that the cortex fits.")
        : null;

    /// <summary>Centred on the smallest sphere that holds the cortex, and enlarged only if it would not fit.</summary>
    public static ThreeSpheres Around(TriangleMesh cortex)
    {
        // Ever shorter steps towards the farthest vertex converge on that centre (Bădoiu and Clarkson's iteration).
        Point3[] vertices = [.. cortex.Vertices];
        Point3 middle = vertices[0];
        for (int step = 2; step < 1000; step++)
        {
            middle += (Farthest(vertices, middle) - middle) / step;
        }

        return new ThreeSpheres(middle, Math.Max(1, Farthest(vertices, middle).DistanceTo(middle) / (FittedReach * PaperBrainMm)));
    }

    public Point3 OnScalp(Point3 direction) => centre + (direction.Unit() * ScalpRadiusMm);

    public bool IsInBrain(Point3 point) => point.DistanceTo(centre) <= BrainRadiusMm;

    public float[][] LeadField(
        TriangleMesh sources, IReadOnlyList<Point3> sensors, Action<double>? progress = null, CancellationToken cancellation = default)
    {
        foreach (Point3 sensor in sensors.Where(sensor => !(sensor.DistanceTo(centre) <= ScalpRadiusMm + ScalpToleranceMm)))
        {
            throw new InputException($"The sensor at {sensor} mm is outside the head; move it onto the scalp or inside.");
        }

        var dipoles = new Dipole[sources.Count];
        for (int index = 0; index < dipoles.Length; index++)
        {
            Point3 position = (sources.Centre(index) - centre) / BrainRadiusMm;
            dipoles[index] = position.Length <= FarthestSource
                ? new Dipole(position.Unit(), position.Length, sources.Normal(index) * sources.AreaMm2(index))
                : throw new InputException($"The cortex at {sources.Centre(index)} mm reaches the skull; use a larger head.");
        }

        float[][] rows = new float[sensors.Count][];
        ParallelSteps.Run(rows.Length, index => rows[index] = Row(sources, dipoles, sensors[index]), progress, cancellation);
        return rows;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Point3 Farthest(Point3[] points, Point3 from)
    {
        (Point3 farthest, double most) = (from, 0);
        foreach (Point3 point in points)
        {
            if ((point - from).Dot(point - from) is var squared && squared > most)
            {
                (farthest, most) = (point, squared);
            }
        }

        return farthest;
    }

    private static int TermsFor(double ratio) => 3 + (int)(Math.Log(LastTermSize) / Math.Log(ratio));

    // A point current gives the sum of c(n) t^n P(n, cosine). A dipole gives its gradient, which needs only u(n) = t^(n-1) P'(n):
    // the sum of c(n) u(n) along the sensor's direction, less t times the sum of c(n) u(n-1) along the source's.
    // In the brain the series holds only what the boundaries add, since the direct part would converge slowly.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[] Row(TriangleMesh sources, Dipole[] dipoles, Point3 sensor)
    {
        bool inBrain = IsInBrain(sensor);
        double radiusMm = Math.Min(sensor.DistanceTo(centre), ScalpRadiusMm);
        double reach = inBrain ? radiusMm / BrainRadiusMm : BrainRadiusMm / radiusMm;
        double microvolts = Tissue.MicrovoltsPerSteradian * reach / (BrainRadiusMm * BrainRadiusMm);
        Point3 direction = (sensor - centre).Unit();
        (double Weight, double Rise, double Fall)[] terms = [.. Enumerable.Range(1, TermsFor(reach * FarthestSource))
            .Select(order => (Coefficient(order, radiusMm), 2 + (1.0 / order), 1 + (1.0 / order)))];

        float[] row = new float[dipoles.Length];
        double[] ratios = new double[Vector<double>.Count];
        double[] cosines = new double[ratios.Length];
        for (int first = 0; first < row.Length; first += ratios.Length)
        {
            int lanes = Math.Min(ratios.Length, row.Length - first);
            double largest = 0;
            for (int lane = 0; lane < lanes; lane++)
            {
                ratios[lane] = reach * dipoles[first + lane].Eccentricity;
                cosines[lane] = direction.Dot(dipoles[first + lane].Direction);
                largest = Math.Max(largest, ratios[lane]);
            }

            var ratio = new Vector<double>(ratios);
            (Vector<double> along, Vector<double> squared) = (ratio * new Vector<double>(cosines), ratio * ratio);
            Vector<double> current = Vector<double>.One, previous = default, towardsSensor = default, towardsSource = default;
            foreach ((double weight, double rise, double fall) in terms.AsSpan(0, TermsFor(largest)))
            {
                towardsSensor += weight * current;
                towardsSource += weight * previous;
                (previous, current) = (current, (rise * along * current) - (fall * squared * previous));
            }

            for (int lane = 0; lane < lanes; lane++)
            {
                Dipole dipole = dipoles[first + lane];
                Point3 gradient = (direction * towardsSensor[lane]) - (dipole.Direction * (ratios[lane] * towardsSource[lane]));
                double direct = inBrain ? Tissue.UnboundedMicrovolts(sources, first + lane, sensor) : 0;
                row[first + lane] = (float)(direct + (microvolts * gradient.Dot(dipole.AreaVector)));
            }
        }

        return row;
    }

    // In each shell, order n has a part that decays as r^-(n+1) and an echo that grows as r^n. An "echo" below is their ratio.
    // No current leaves the scalp, which fixes it there; potential and current are continuous, which carries it inwards.
    private double Coefficient(int n, double radiusMm)
    {
        double Inwards(double echo, double fromMm, double toMm) => echo * Math.Pow(toMm / fromMm, (2 * n) + 1);
        double Across(double echo, double outerOverInnerConductivity)
        {
            double slope = outerOverInnerConductivity * ((n * echo) - n - 1) / (echo + 1);
            return (slope + n + 1) / (n - slope);
        }

        double scalpTop = (n + 1.0) / n;
        double scalpBottom = Inwards(scalpTop, ScalpRadiusMm, SkullRadiusMm);
        double skullTop = Across(scalpBottom, 1 / skullRatio);
        double skullBottom = Inwards(skullTop, SkullRadiusMm, BrainRadiusMm);
        double brainTop = Across(skullBottom, skullRatio);
        if (radiusMm <= BrainRadiusMm)
        {
            return brainTop;
        }

        double inSkull = BrainRadiusMm / radiusMm * (1 + brainTop) / (1 + skullBottom);
        return radiusMm <= SkullRadiusMm
            ? inSkull * (1 + Inwards(skullTop, SkullRadiusMm, radiusMm))
            : inSkull * (1 + skullTop) / (1 + scalpBottom) * (1 + Inwards(scalpTop, ScalpRadiusMm, radiusMm));
    }

    private readonly record struct Dipole(Point3 Direction, double Eccentricity, Point3 AreaVector);
}
