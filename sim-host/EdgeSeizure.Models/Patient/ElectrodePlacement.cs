using EdgeSeizure.Models.Head;
using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Formats.Edf;
using EdgeSeizure.Recordings.Tables;

namespace EdgeSeizure.Models.Patient;

internal enum ElectrodeKind
{
    Depth,
    Scalp,
    Array,
}

/// <param name="InPlaneMm">For an array, the place on its own grid.</param>
internal sealed record Electrode(ElectrodeKind Kind, string Name, Point3 Position, (double X, double Y)? InPlaneMm);

/// <summary>Puts a patient's electrodes where its file says, or else where they see the focus.</summary>
internal sealed class ElectrodePlacement(TriangleMesh cortex, IHeadModel head, IReadOnlyList<PatchTriangle> patch)
{
    private const int MostElectrodes = 512;
    private const double OutermostContactMm = 5;
    private const double FlatRadiusMm = 6;

    public IReadOnlyList<Electrode> Place(ElectrodeSettings settings, string defaultScalp, Action<string> warn)
    {
        IReadOnlyList<Sensor> scalp = settings.ScalpPath is { } path
            ? Sensors.Project(
                head, ElectrodesFile.Read(path, settings.ScalpUnit, name => warn($"'{name}' has no position and is left out.")))
            : (settings.Scalp ?? (settings.Array is null ? defaultScalp : null)) switch
            {
                ElectrodeSettings.TenTwenty => Sensors.TenTwenty(head),
                ElectrodeSettings.TenTen => Sensors.TenTen(head),
                _ => [],
            };
        DepthSettings? depth = settings.Depth ?? (settings.Array is null ? new DepthSettings() : null);
        return Checked(
        [
            .. As(ElectrodeKind.Depth, depth is { Contacts: > 0 } ? Depth(depth) : []),
            .. As(ElectrodeKind.Scalp, scalp),
            .. As(ElectrodeKind.Array, settings.Array is { } array ? Sensors.Array(cortex, array.Position ?? FlattestPlace()) : []),
        ]);
    }

    private static IEnumerable<Electrode> As(ElectrodeKind kind, IReadOnlyList<Sensor> sensors) =>
        sensors.Select(sensor => new Electrode(kind, sensor.Name, sensor.Position, sensor.InPlaneMm));

    private static Electrode[] Checked(Electrode[] electrodes)
    {
        if (electrodes.Length is 0 or > MostElectrodes)
        {
            throw new InputException($"The patient has {electrodes.Length} electrodes; give from 1 to {MostElectrodes}.");
        }

        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        return electrodes.FirstOrDefault(electrode => !names.Add(electrode.Name) || !EdfLayout.IsLabel(electrode.Name)) is { } bad
            ? throw new InputException(
                $"'{bad.Name}' cannot name a channel; give each electrode its own name of up to 16 ASCII characters.")
            : electrodes;
    }

    private IReadOnlyList<Sensor> Depth(DepthSettings depth)
    {
        Point3 focus = cortex.Centre(patch[0].Index);
        Point3 outwards = (depth.Entry is { } entry ? entry - (depth.Target ?? focus) : (depth.Target ?? focus) - head.Centre).Unit();
        double beyondMm = OutermostContactMm;
        while (beyondMm > 0 && !head.IsInBrain(focus + (outwards * beyondMm)))
        {
            beyondMm--;
        }

        Point3 target = depth.Target ?? focus + (outwards * (beyondMm - (depth.PitchMm * (depth.Contacts - 1))));
        IReadOnlyList<Sensor> contacts = Sensors.Depth(target + outwards, target, depth.Contacts, depth.PitchMm);
        return contacts.FirstOrDefault(contact => !head.IsInBrain(contact.Position)) is { } outside
            ? throw new InputException(
                $"Contact {outside.Name} at {outside.Position} mm is outside the brain; move or shorten the electrode.")
            : contacts;
    }

    private Point3 FlattestPlace()
    {
        double Roughness(int at) => patch
            .Where(other => cortex.Centre(other.Index).DistanceTo(cortex.Centre(at)) < FlatRadiusMm)
            .Average(other => Math.Abs((cortex.Centre(other.Index) - cortex.Centre(at)).Dot(cortex.Normal(at))));

        // The patch is in order of distance, so these are 40% to 60% of the way out.
        IEnumerable<PatchTriangle> ring = patch.Skip(patch.Count * 16 / 100).Take(Math.Clamp(patch.Count / 5, 1, 500));
        return cortex.Centre(ring.Select(triangle => triangle.Index).MinBy(Roughness));
    }
}
