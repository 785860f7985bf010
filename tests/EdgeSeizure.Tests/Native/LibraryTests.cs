using System.Diagnostics;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using EdgeSeizure.Cli.Connection;
using EdgeSeizure.Core;
using EdgeSeizure.Device;
using EdgeSeizure.Emulation.Native;
using EdgeSeizure.Generation.Native;
using Mono.Cecil;

namespace EdgeSeizure.Tests.Native;

/// <summary>The exported folder as a library in somebody else's program.</summary>
[TestClass]
public sealed class LibraryTests
{
    [TestMethod]
    public void AFaultLowersThePinAndThenTellsTheHookItsCause()
    {
        using var export = new ScratchExport(new DeviceSettings());
        string program = Build(export, "faults.c");

        Assert.AreEqual("sound", Run(program, "nothing").Out);
        Assert.AreEqual("alarm 0, fault 1", Run(program, "past").Out);
        Assert.AreEqual("alarm 0, fault 1", Run(program, "before").Out);
        Assert.AreEqual("alarm 0, fault 1", Run(program, "copy").Out);
        Assert.AreEqual("alarm 0, fault 4", Run(program, "throw").Out);
    }

    [TestMethod]
    public void WithoutChecksTheSanitizerCatchesAnOverrunOfOneObject()
    {
        using var export = new ScratchExport(new DeviceSettings());
        string program = Build(export, "faults.c", "-DES_NO_BOUNDS_CHECKS");

        Assert.AreEqual("sound", Run(program, "nothing").Out);
        Assert.Contains("heap-buffer-overflow", Run(program, "past").Errors);
        Assert.Contains("heap-buffer-overflow", Run(program, "copy").Errors);
    }

    [TestMethod]
    public void WideDivisionEqualsTheCompilersAndFaultsOnZero()
    {
        using var export = new ScratchExport(new DeviceSettings());

        Assert.AreEqual(("0 differ, fault 2", ""), Run(Build(export, "division.c")));
    }

    [TestMethod]
    public void AProgramForTheFirstReleaseStillRunsOnWhatArduinoWouldBuild()
    {
        using var export = new ScratchExport(new DeviceSettings());
        string program = Build(export, "released_program.c", Directory.GetFiles(Path.Combine(export.Folder, "src"), "*.c"));

        Assert.AreEqual(("3 verdicts, state 1, pins 01234, driven 1, sampling 0", ""), Run(program));
    }

    [TestMethod]
    public void TriggersAndBlankingEqualTheDesktops()
    {
        var settings = new DeviceSettings();
        settings.Detector.ChannelCount = 2;
        settings.Detector.Trigger = TriggerKind.Spike;
        int[] first = Signals.Background(45).WithSpikes(300, 31, 34, 37, 40).ToCounts();
        int[] second = Signals.Background(45).WithSpikes(300, 32, 37, 42).ToCounts();
        static bool IsBlanked(int sample) => sample / Signals.Rate is 33 or 34;
        string expected = Triggers(IsBlanked);
        using var export = new ScratchExport(settings);

        string printed = new OutsideProgram("env", "coreutils").Run(
            export.Folder, [Build(export, "triggers.c", "edgeseizure.c")],
            string.Concat(first.Select((count, sample) => $"{(IsBlanked(sample) ? 1 : 0)} {count} {second[sample]}\n")));

        Assert.IsNotEmpty(expected);
        Assert.IsFalse(Triggers(_ => false).SequenceEqual(expected));
        Assert.AreEqual(expected, printed);

        string Triggers(Func<int, bool> isBlanked)
        {
            var detector = new Detector(settings.Detector);
            return string.Concat(first.Select((count, sample) =>
            {
                detector.IsBlanked = isBlanked(sample);
                detector.Process([count, second[sample]]);
                return detector.TriggerMask == 0 ? "" : $"{sample} {detector.TriggerMask}\n";
            }));
        }
    }

    [TestMethod]
    public void FunctionsKeepTheirNamesAndSayWhereTheyCameFrom()
    {
        string text = ScratchExport.Files(null, new DeviceSettings())["edgeseizure.c"];
        Match function = Regex.Match(text, @"/\* (firmware/\S+):(\d+) \*/\nstatic int32_t DecisionTable_Weigh\((.*)\)\n\{\n(.*)\n");
        string[] source = File.ReadAllLines(Repository.PathOf(function.Groups[1].Value));

        Assert.AreEqual("int sum = 0;", source[int.Parse(function.Groups[2].Value, null) - 1].Trim());
        Assert.AreEqual("int16_t *table, int32_t at, int32_t end, int32_t *inputs", function.Groups[3].Value);
        Assert.AreEqual("    int32_t sum = 0;", function.Groups[4].Value);
    }

    [TestMethod]
    public void TheManifestsAndTheHeaderGiveTheToolsVersion()
    {
        SortedDictionary<string, string> files = ScratchExport.Files(null, new DeviceSettings());
        string version = typeof(ScratchExport).Assembly.GetName().Version.ToString(3);

        Assert.AreEqual(version, (string)JsonNode.Parse(files["library.json"])["version"]);
        Assert.Contains($"\nversion={version}\n", files["library.properties"]);
        Assert.Contains($"#define ES_VERSION \"{version}\"", files["edgeseizure.h"]);
        Assert.StartsWith("MIT License", files["LICENSE"]);
    }

    [TestMethod]
    [DataRow(nameof(Lengths.Fixed), "8")]
    [DataRow(nameof(Lengths.Chosen), null)]
    [DataRow(nameof(Lengths.Replaced), null)]
    [DataRow(nameof(Lengths.Writable), null)]
    public void ALengthIsTakenAsConstantOnlyIfItIsCertain(string field, string length)
    {
        using var module = ModuleDefinition.ReadModule(typeof(LibraryTests).Assembly.Location);
        TypeDefinition owner = module.GetType(typeof(LibraryTests).FullName).NestedTypes.Single(type => type.Name == nameof(Lengths));

        Assert.AreEqual(length, FixedLengths.Of(owner.Fields.Single(one => one.Name == field)));
    }

    private static string Build(ScratchExport export, string source, params string[] more) => ExportedFirmware.Target("host")
        .Build(export.Folder, "program", ["-O0", "-I.", Repository.PathOf($"tests/EdgeSeizure.Tests/Native/C/{source}"), .. more]);

    private static (string Out, string Errors) Run(string program, params string[] arguments)
    {
        using Process process = new OutsideProgram("timeout", "coreutils").Start(".", ["60", program, .. arguments]);
        Task<string> errors = process.StandardError.ReadToEndAsync();
        return (process.StandardOutput.ReadToEnd(), errors.Result);
    }

    private sealed class Lengths
    {
        internal readonly int[] Fixed = new int[8], Replaced = new int[8], Chosen;
        internal int[] Writable = new int[8];

        public Lengths(bool isWide)
        {
            Chosen = new int[isWide ? 8 : 2];
            Replaced = isWide ? Replaced : Chosen;
        }
    }
}
