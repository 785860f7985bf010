using CsCheck;
using EdgeSeizure.Devices.Boards;
using EdgeSeizure.Devices.Link;
using EdgeSeizure.Settings;

namespace EdgeSeizure.Tests.Settings;

[TestClass]
public sealed class WearSettingsTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    [DataRow("{}", false)]
    [DataRow("""{"radio": "listen"}""", false)]
    [DataRow("""{"radio": "control"}""", true)]
    public void OnlyControlLetsTheRadioCommand(string text, bool obeys) =>
        Assert.AreEqual(obeys, FirmwareSettings.ForDevice(null, SettingsFile.Read(_folder.Write("s.json", text))).ObeysRadio);

    [TestMethod]
    [DataRow("""{"log": true}""", "log")]
    [DataRow("""{"log": "all"}""", "samples")]
    [DataRow("""{"radio": "on"}""", "listen")]
    [DataRow("""{"log": "events", "channels": ["a name that is far longer than any log has room for"]}""", "at most 47")]
    public void WhatADeviceCannotTakeIsRefused(string text, string cause) =>
        ToolRun.Of("export", "--out", _folder.PathOf("c"), "--settings", _folder.Write("s.json", text)).AssertRefused(cause);

    [TestMethod]
    public void AnUnknownLogIsRefusedWithTheChoices() =>
        ToolRun.Of("export", "--out", _folder.PathOf("c"), "--log", "all").AssertRefused("choose from none, events, samples");

    [TestMethod]
    public void NamesComeBackFromTheirWords() => Property.Check(
        Gen.String[Gen.Char["Fp1-_ ä脳"], 1, 15].Array[1, 8],
        names => CollectionAssert.AreEqual(names, NameWords.Unpack(NameWords.Pack(names))));
}
