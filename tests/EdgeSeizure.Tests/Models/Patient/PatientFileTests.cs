using EdgeSeizure.Models.Head;
using EdgeSeizure.Models.Patient;

namespace EdgeSeizure.Tests.Models.Patient;

[TestClass]
public sealed class PatientFileTests
{
    [TestMethod]
    public void ReadsEveryKeyOfVersionOneWithPathsBesideTheFile()
    {
        string path = Repository.PathOf("tests/EdgeSeizure.Tests/Samples/patient-v1.json");
        string Beside(string name) => Path.Combine(Path.GetDirectoryName(path), name);

        PatientSettings patient = PatientFile.Read(path);

        Assert.AreEqual((30, 3, 12.5), (patient.Seconds, patient.CortexSeed, patient.CoherentAreaMm2));
        CollectionAssert.AreEqual(new[] { Beside("left.gii"), Beside("right.gii") }, patient.CortexPaths.ToArray());
        Assert.AreEqual(new HeadSurfaces(Beside("bem/inner.surf"), Beside("bem/outer.surf"), Beside("bem/scalp.surf")), patient.Head);
        Assert.AreEqual(new PatchSettings(new Point3(-52, -40.5, 20), 12, 0.8, 25), patient.Patch);
        Assert.AreEqual(new EventSettings(4, true, 15, 12), patient.Events);
        var depth = new DepthSettings(8, 5, new Point3(-20, -40, 20), new Point3(-70, -40, 20));
        Assert.AreEqual(new ElectrodeSettings(null, Beside("cap.tsv"), "m", depth, new(new Point3(-52, -32, 20))), patient.Electrodes);
    }

    [TestMethod]
    [DataRow("{}")]
    [DataRow("""{"cortex": {}, "head": {}, "patch": {}, "events": {}, "electrodes": {}}""")]
    public void EveryKeyHasADefault(string json)
    {
        using var folder = new ScratchFolder();
        var defaults = new PatientSettings();

        PatientSettings patient = PatientFile.Read(folder.Write("p.json", json));

        Assert.IsEmpty(patient.CortexPaths);
        Assert.AreEqual(defaults, patient with { Path = null, CortexPaths = defaults.CortexPaths });
    }

    [TestMethod]
    [DataRow("""{"version": 2}""", "update the tool")]
    [DataRow("""{"patch": {"area": 7}}""", "area_cm2")]
    [DataRow("""{"patch": {"synchrony": 80}}""", "from 0 to 1")]
    [DataRow("""{"patch": {"position": {"x": 1, "y": 2}}}""", "'patch.position.z' is missing")]
    [DataRow("""{"patch": {"position": {"x": 500, "y": 0, "z": 0}}}""", "from the cortex")]
    [DataRow("""{"head": {"scalp": "s.gii"}}""", "'head.inner_skull' is missing")]
    [DataRow("""{"cortex": {"files": ["absent.gii"]}}""", "does not exist")]
    [DataRow("""{"seconds": 30, "events": {"seizure": true}}""", "more --seconds")]
    [DataRow("""{"electrodes": {"scalp": "10-20", "scalp_file": "cap.tsv"}}""", "keep one")]
    [DataRow("""{"electrodes": {"scalp": "none", "depth": {"contacts": 0}}}""", "0 electrodes")]
    [DataRow("""{"electrodes": {"depth": {"contacts": 64}}}""", "outside the brain")]
    public void RefusesInOneLineAndWritesNothing(string json, string expected)
    {
        using var folder = new ScratchFolder();

        ToolRun.Of("simulate", folder.Write("p.json", json), "--out", folder.PathOf("p.edf")).AssertRefused(expected);

        Assert.HasCount(1, Directory.GetFileSystemEntries(folder.Root));
    }
}
