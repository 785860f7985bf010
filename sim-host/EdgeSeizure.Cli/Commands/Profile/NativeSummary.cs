using System.Text.Json.Nodes;
using EdgeSeizure.Cli.Shell;
using EdgeSeizure.Emulation.Metering;
using EdgeSeizure.Emulation.Native;
using static System.FormattableString;
using static EdgeSeizure.Reporting.Wording;

namespace EdgeSeizure.Cli.Commands.Profile;

/// <summary>A profile of the exported C, for people and for scripts.</summary>
internal sealed class NativeSummary(NativeProfile profile, string signalName)
{
    private const double CommonMegahertz = 64;

    private ExampleChip Chip => profile.Target.Chip!;

    private double BatteryHours => NativeProfile.BatteryMilliampHours / profile.Milliamps;

    private (string Name, double Instructions)[] Rows =>
        [.. Stages.All.Select(stage => (Word(stage), profile.Stages[(int)stage])), ("arithmetic library", profile.Arithmetic)];

    public void Print(Terminal terminal)
    {
        terminal.Facts(
        [
            ("Signal",
                $"{signalName}, {Count(profile.Channels, "channel")}, {Count(profile.Samples, "sample")}, streaming raw samples to a host"),
            ("Core (counted under QEMU)",
                Invariant($"{profile.CorePerChannelSample:0} {profile.Target.Name} instructions a channel and sample")),
            ("Load (estimate)", Invariant(
                $"{100 * profile.LoadAt(CommonMegahertz):0.0}% at 64 MHz and 1.5 cycles an instruction, without the wait for SPI")),
            ("Flash", Invariant($"{profile.FlashBytes} bytes, tables included")),
            ("RAM", Invariant($"{profile.RamBytes} bytes, of which the stack is {profile.StackBytes}")),
            ("Battery (estimate)",
                Invariant($"{BatteryHours:0} h from 500 mAh: {profile.Milliamps:0.0} mA for an {Chip.Name} at {Chip.Megahertz} MHz ")
                + Invariant($"and the ADS1299's {NativeProfile.ConverterMilliamps} mA, without regulators or radio")),
        ]);
        terminal.Line();
        terminal.Table(
            ["stage", "instructions_per_sample"],
            Rows.Append(("whole pass", profile.PerSample)).Select(row => new[] { row.Item1, Number(row.Item2, "0") }));
    }

    public JsonObject ToJson() => new()
    {
        ["target"] = profile.Target.Name,
        ["channels"] = profile.Channels,
        ["samples"] = profile.Samples,
        ["core_instructions_per_channel_sample"] = profile.CorePerChannelSample,
        ["instructions_per_sample"] = profile.PerSample,
        ["stages"] = new JsonArray([.. Rows.Select(row => new JsonObject { ["name"] = row.Name, ["mean"] = row.Instructions })]),
        ["flash_bytes"] = profile.FlashBytes,
        ["ram_bytes"] = profile.RamBytes,
        ["stack_bytes"] = profile.StackBytes,
        ["estimate"] = new JsonObject
        {
            ["load_at_64_mhz"] = profile.LoadAt(CommonMegahertz),
            ["chip"] = Chip.Name,
            ["milliamps"] = profile.Milliamps,
            ["hours_on_500_mah"] = BatteryHours,
        },
    };
}
