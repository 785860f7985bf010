using EdgeSeizure.Device;
using EdgeSeizure.Device.Link;
using EdgeSeizure.Devices.Boards;
using EdgeSeizure.Devices.Link;
using EdgeSeizure.Emulation.Virtual;
using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Formats;
using EdgeSeizure.Settings;

namespace EdgeSeizure.Tests.Device.Link;

/// <summary>The queue of the exported C, when a seizure's spikes, triggers and pulses crowd the line.</summary>
[TestClass]
public sealed class LogLoadTests
{
    private const int Channels = 8;

    [TestMethod]
    [DataRow(460_800, false)]
    [DataRow(460_800, true)]
    [DataRow(115_200, false)]
    [DataRow(115_200, true)]
    public void EightChannelsDropNoRawSampleInAnyScalpSeizure(int baudRate, bool isStimulating)
    {
        string[] paths = Directory.GetFiles(PublicData.PathOf("scalp-spliced"), "*.edf");
        DetectionSettings stimulating = new()
        {
            Trigger = new() { Source = TriggerSource.Spike, BlankMilliseconds = 40 },
            Output = new() { PulseMilliseconds = 20, PulsePeriodMilliseconds = 200, RefractorySeconds = 1, MostPerHour = 1000 },
        };

        string[] losses = [.. paths.Select(path => Loss(path, baudRate, isStimulating ? stimulating : new())).OfType<string>()];

        Assert.IsNotEmpty(paths);
        Assert.IsEmpty(losses, string.Join("; ", losses));
    }

    private static string Loss(string path, int baudRate, DetectionSettings detection)
    {
        using Recording recording = RecordingFormats.Open(path);
        SelectedChannel[] channels = [.. Enumerable.Range(0, Channels).Select(index => new SelectedChannel($"CH{index + 1}", index))];
        var electrodes = new StreamedElectrodes(new UniformReader(recording, channels, Signals.Rate).Read, Channels);
        DeviceSettings settings = FirmwareSettings.ForDevice(null, new UserSettings(detection)
        {
            ChannelNames = [.. recording.Channels.Take(Channels).Select(channel => channel.Label)],
            Wear = new() { Log = LogChoice.Samples },
        });
        settings.BaudRate = baudRate;
        var board = new VirtualBoard(settings, electrodes);
        var codec = new FrameCodec();
        var parser = new MessageParser();
        board.Uart.Sent += codec.Add;
        var loop = new MainLoop(board.Ports, settings, SampleQueue.CompiledWords);

        long samples = 0;
        while (!electrodes.HasEnded)
        {
            loop.Step();
            while (codec.Next() is { } frame)
            {
                samples += parser.Parse(frame) is SampleBlock block ? block.Length : 0;
            }
        }

        Assert.AreEqual(recording.DurationSeconds, (double)samples / Signals.Rate, 5);
        int dropped = loop.Health[HealthRecord.DroppedSamples] + loop.Health[HealthRecord.LostSamples];
        int droppedEvents = loop.Health[HealthRecord.DroppedAlarms];
        return dropped + droppedEvents == 0 ? null : $"{Path.GetFileName(path)}: {dropped} samples, {droppedEvents} events";
    }
}
