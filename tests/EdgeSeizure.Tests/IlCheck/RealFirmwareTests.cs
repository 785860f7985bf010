namespace EdgeSeizure.Tests.IlCheck;

[TestClass]
public sealed class RealFirmwareTests
{
    private static readonly string[] Roots = ["Detector.Process", "Detector.Skip", "Ads1299.ReadFrame", "MainLoop.RunSample"];

    [TestMethod]
    public void CoreAndDeviceKeepEveryRule()
    {
        using var image = new FirmwareImage([Built("EdgeSeizure.Core"), Built("EdgeSeizure.Device")]);

        Assert.AreEqual("", string.Join('\n', FirmwareCheck.Run(image, Roots)));
    }

    private static byte[] Built(string project)
    {
        string configuration = new DirectoryInfo(AppContext.BaseDirectory).Parent.Name;
        return File.ReadAllBytes(Repository.PathOf($"firmware/{project}/bin/{configuration}/netnano1.0/{project}.dll"));
    }
}
