using EdgeSeizure.Models.Head;
using EdgeSeizure.Models.Simulation;
using EdgeSeizure.Recordings;
using static System.FormattableString;

namespace EdgeSeizure.Models.Patient;

/// <summary>Reads a patient from JSON. Any key may be left out, and paths are relative to the file.</summary>
internal sealed class PatientFile
{
    private const int Version = 1;
    private const double FarthestMm = 1000;

    private readonly string _folder;

    private PatientFile(string path) => _folder = Path.GetDirectoryName(path) ?? "";

    public static PatientSettings Read(string path)
    {
        using FileStream stream = InputFile.Open(path);
        var root = JsonFields.Read(stream, path, Version, "seconds", "cortex", "head", "patch", "events", "electrodes");
        JsonFields? cortex = root.Group("cortex", "files", "seed", "coherent_area_mm2");
        var file = new PatientFile(path);
        var defaults = new PatientSettings();
        return new PatientSettings
        {
            Path = path,
            Seconds = Whole(root, "seconds", 1, SimulationFiles.LongestSeconds) ?? defaults.Seconds,
            CortexPaths = cortex?.Texts("files") is { } names ? file.CortexPaths(cortex, names) : [],
            CortexSeed = Whole(cortex, "seed", 0, int.MaxValue) ?? defaults.CortexSeed,
            CoherentAreaMm2 = Within(cortex, "coherent_area_mm2", 0, 1000) ?? defaults.CoherentAreaMm2,
            Head = file.Head(root.Group("head", "inner_skull", "outer_skull", "scalp")),
            Patch = Patch(root.Group("patch", "position", "area_cm2", "synchrony", "speed_cm_s"), defaults.Patch),
            Events = Events(root.Group("events", "spike_interval_s", "seizure", "seizure_onset_s", "seizure_duration_s"), defaults.Events),
            Electrodes = root.Group("electrodes", "scalp", "scalp_file", "scalp_unit", "depth", "array") is { } electrodes
                ? file.Electrodes(electrodes)
                : defaults.Electrodes,
        };
    }

    private static PatchSettings Patch(JsonFields? patch, PatchSettings defaults) => new(
        Point(patch, "position"),
        Within(patch, "area_cm2", 0.01, 1000) ?? defaults.AreaCm2,
        Within(patch, "synchrony", 0, 1) ?? defaults.Synchrony,
        Within(patch, "speed_cm_s", 1, 10_000, orZero: true) ?? defaults.SpeedCmPerSecond);

    private static EventSettings Events(JsonFields? events, EventSettings defaults) => new(
        Within(events, "spike_interval_s", 2, 86_400, orZero: true) ?? defaults.SpikeIntervalSeconds,
        events?.Flag("seizure"),
        Within(events, "seizure_onset_s", 0, SimulationFiles.LongestSeconds),
        Within(events, "seizure_duration_s", 10, 3600));

    private static DepthSettings Depth(JsonFields depth, DepthSettings defaults) => new(
        Whole(depth, "contacts", 0, 64) ?? defaults.Contacts,
        Within(depth, "pitch_mm", 0.1, 20) ?? defaults.PitchMm,
        Point(depth, "target"),
        Point(depth, "entry"));

    private static Point3? Point(JsonFields? fields, string key)
    {
        if (fields?.Group(key, "x", "y", "z") is not { } point)
        {
            return null;
        }

        double Axis(string name) => Within(point, name, -FarthestMm, FarthestMm) ?? throw point.Missing(name);
        return new Point3(Axis("x"), Axis("y"), Axis("z"));
    }

    private static double? Within(JsonFields? fields, string key, double least, double most, bool orZero = false) =>
        fields?.Number(key) is not { } value ? null
        : (value >= least && value <= most) || (orZero && value == 0) ? value
        : throw fields.Wrong(key, Invariant($"from {least} to {most}{(orZero ? ", or 0 for none" : "")}"));

    private static int? Whole(JsonFields? fields, string key, int least, int most) =>
        fields?.Integer(key) is null ? null : (int?)Within(fields, key, least, most);

    private string[] CortexPaths(JsonFields cortex, IReadOnlyList<string> names) => names.Distinct().Count() == names.Count
        ? [.. names.Select(name => Resolve(cortex, "files", name))]
        : throw cortex.Wrong("files", "each surface once");

    private HeadSurfaces? Head(JsonFields? head)
    {
        if ((head?.Text("inner_skull") ?? head?.Text("outer_skull") ?? head?.Text("scalp")) is null)
        {
            return null;
        }

        string Surface(string key) => Resolve(head!, key, head!.Text(key) ?? throw head.Missing(key));
        return new HeadSurfaces(Surface("inner_skull"), Surface("outer_skull"), Surface("scalp"));
    }

    private ElectrodeSettings Electrodes(JsonFields electrodes)
    {
        var settings = new ElectrodeSettings(
            electrodes.Choice("scalp", ElectrodeSettings.ScalpNames, name => name),
            electrodes.Text("scalp_file") is { } file ? Resolve(electrodes, "scalp_file", file) : null,
            electrodes.Choice<string>("scalp_unit", ["mm", "cm", "m"], name => name),
            electrodes.Group("depth", "contacts", "pitch_mm", "target", "entry") is { } depth ? Depth(depth, new DepthSettings()) : null,
            electrodes.Group("array", "position") is { } array ? new ArraySettings(Point(array, "position")) : null);
        return settings is { Scalp: not null, ScalpPath: not null }
            ? throw electrodes.Refuse("'electrodes.scalp' and 'electrodes.scalp_file' are both given; keep one")
            : settings;
    }

    // A file that was written on Windows should work anywhere.
    private string Resolve(JsonFields fields, string key, string name) =>
        name.Length == 0 || name.Contains('\0')
            ? throw fields.Wrong(key, "the name of a file")
            : Path.Combine(_folder, name.Replace('\\', '/'));
}
