using System.Diagnostics;
using System.Text.Json.Nodes;
using EdgeSeizure.Core;
using EdgeSeizure.Devices.Boards;
using EdgeSeizure.Emulation.Native;
using EdgeSeizure.Generation.Native;
using EdgeSeizure.Recordings;
using EdgeSeizure.Settings;
using Mono.Cecil;

namespace EdgeSeizure.Tests.Native;

[TestClass]
public sealed class ExportTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    public void TheCMakeProjectDetectsAsTheDesktopDoesWithTheUsersSettings()
    {
        var cmake = new OutsideProgram("cmake", "cmake");
        ExportedFirmware.Need(cmake, NativeTarget.HostCompiler);
        string settings = FrozenSample.PathOf("settings-v2.json");
        int[] counts = Signals.Background(70).WithSeizure(35, 50).ToCounts();
        var detector = new Detector(FirmwareSettings.ForDevice(null, SettingsFile.Read(settings)).Detector);
        var selfTest = new SelfTest();
        while (selfTest.Step())
        {
        }

        List<string> expected = [$"self-test {selfTest.Checksum}"];
        for (int sample = 0, mask = 0; sample < counts.Length; sample++)
        {
            detector.Process([counts[sample], -counts[sample]]);
            expected.AddRange(mask == detector.AlarmMask ? [] : [$"sample {sample} alarms {mask = detector.AlarmMask}"]);
        }

        ToolRun.Of("export", "--out", _folder.Root, "--settings", settings).AssertSucceeded();
        cmake.Run(
            _folder.Root, ["-B", "build", "-DCMAKE_C_FLAGS=-Wall -Wextra -Werror -fsanitize=undefined,address -fno-sanitize-recover=all"]);
        cmake.Run(_folder.Root, ["--build", "build"]);
        string printed = new OutsideProgram("env", "coreutils")
            .Run(_folder.Root, ["build/example"], string.Concat(counts.Select(count => $"{count} {-count}\n")));

        Assert.HasCount(3, expected);
        Assert.AreEqual(string.Join('\n', expected), printed.TrimEnd());
    }

    [TestMethod]
    [DataRow("cortex-m4", 260)]
    [DataRow("rv32", 350)]
    public void EightChannelsFitTheBudgets(string target, int instructions)
    {
        ExportedFirmware.Target(target);
        string recording = _folder.Save("a.edf", Signals.Background(45).WithSeizure(35, 45));

        JsonNode json = ToolRun.Of("profile", recording, "--target", target, "--channel-count", "8", "--site", "scalp", "--json")
            .AssertSucceeded().Json();

        Assert.IsInRange(100, instructions, (double)json["core_instructions_per_channel_sample"]);
        Assert.IsLessThan(0.05, (double)json["estimate"]["load_at_64_mhz"]);
        Assert.IsLessThanOrEqualTo(20 * 1024, (int)json["ram_bytes"]);
        Assert.IsLessThanOrEqualTo(64 * 1024, (int)json["flash_bytes"]);
    }

    [TestMethod]
    [DataRow("cortex-m4")]
    [DataRow("rv32")]
    public void TheTranslatedFilterCostsLittleMoreThanOneWrittenByHand(string name)
    {
        NativeTarget target = ExportedFirmware.Target(name);
        ToolRun.Of("export", "--out", _folder.Root).AssertSucceeded();
        string program = target.Build(_folder.Root, "race", "-I.", Repository.PathOf("tests/EdgeSeizure.Tests/Native/C/filter_race.c"));

        using Process race = target.Start(program, InstructionCounts.PluginFlags(target, _folder.Root));
        var counts = InstructionCounts.Read(target, program, race.StandardError.ReadToEnd())
            .ToLookup(one => one.Functions[^1].Name, one => one.Count);

        Assert.AreEqual("same", race.StandardOutput.ReadToEnd());
        double ratio = (double)counts["translated"].Concat(counts["SignalFilter_Step"]).Sum() / counts["by_hand"].Sum();
        Console.WriteLine($"{name}: {ratio:0.00} times the hand-written filter's instructions");
        Assert.IsInRange(0.5, 1.25, ratio);
    }

    [TestMethod]
    [DataRow(nameof(Outside.Halves), "Outside.Halves cannot be exported: the instruction conv.r8")]
    [DataRow(nameof(Outside.Rounds), "the call of System.Math.Abs")]
    [DataRow(nameof(Outside.Checks), "the instruction add.ovf")]
    public void WhatLiesOutsideTheSubsetIsRefusedByName(string method, string cause)
    {
        using var module = ModuleDefinition.ReadModule(typeof(ExportTests).Assembly.Location);
        MethodDefinition root = module.GetTypes().Single(type => type.Name == nameof(Outside)).Methods.Single(one => one.Name == method);

        Assert.Contains(cause, Assert.Throws<NotSupportedException>(() => new CProgram([root])).Message);
    }

    [TestMethod]
    public void AMissingProgramIsNamedWithItsPackage() =>
        Assert.Contains("the package some-package",
            Assert.Throws<InputException>(() => new OutsideProgram("no-such-gcc", "some-package").Run(".", [])).Message);

    private static class Outside
    {
        public static int Halves(int value) => (int)(value * 0.5);

        public static int Rounds(int value) => Math.Abs(value);

        public static int Checks(int value) => checked(value + 1);
    }
}
