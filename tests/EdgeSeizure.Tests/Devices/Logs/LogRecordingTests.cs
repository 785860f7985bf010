using CsCheck;
using EdgeSeizure.Device;
using EdgeSeizure.Device.Converter;
using EdgeSeizure.Device.Link;
using EdgeSeizure.Devices.Link;
using EdgeSeizure.Devices.Logs;
using EdgeSeizure.Devices.Sessions;
using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Events;
using EdgeSeizure.Recordings.Formats;

namespace EdgeSeizure.Tests.Devices.Logs;

[TestClass]
public sealed class LogRecordingTests : IDisposable
{
    private const int Rate = Signals.Rate, BlockSamples = 27;

    private static readonly DateTime Evening = new(2026, 3, 1, 23, 59, 40);
    private static readonly byte[] Whole = new WornDevice(LogKind.Samples).RunTo(70).Log;

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TestMethod]
    public void ALogHasTheSamplesAndAnnotationsThatRecordGets()
    {
        var device = new WornDevice(LogKind.Samples, "lead-off:2@10+2", "link-cut@20+2") { PressSeconds = [5, 20.5] };
        string[] names = ["CH1", "CH2"];
        using (FileStream stream = File.Create(_folder.PathOf("live.bdf")))
        {
            LinkClient client = device.Connect();
            client.Identify();
            client.Stream = LinkStream.Samples;
            var recorder = new Recorder(client, device.Settings, new RecordingFile(stream, names, 24, null), names, 70 * Rate);
            while (!recorder.IsDone)
            {
                recorder.Step();
            }

            recorder.Complete();
        }

        using Recording live = RecordingFormats.Open(_folder.PathOf("live.bdf"));
        using LogRecording log = WornDevice.Open(_folder, device.Log);

        Assert.AreEqual(Counts(live, 0), Counts(log, 0));
        Assert.AreEqual(Notes(live), Notes(log));
        Assert.Contains("alarm on CH1", Notes(log));
        Assert.Contains("lead off CH2", Notes(log));
        Assert.HasCount(2, Onsets(log, "button"), "One press was in the cut.");

        static string Counts(Recording recording, int channel) =>
            string.Join(' ', WornDevice.Read(recording, channel).Take(70 * Rate).Select(value => Math.Round(value, 6)));

        static string Notes(Recording recording) => string.Join('\n', recording.Events.Where(note => note.OnsetSeconds < 69));
    }

    [TestMethod]
    public void DamageLosesOnlyTheFramesThatItTouches()
    {
        using LogRecording whole = WornDevice.Open(_folder, Whole);
        double[] expected = WornDevice.Read(whole, 1);
        Property.Check(
            Gen.Select(Gen.Int[2000, Whole.Length - 9000], Gen.Int[0, 600], Gen.Byte.Array[0, 300], Gen.Int[0, 2]).Array[1, 6],
            harms =>
            {
                List<byte> bytes = [.. Whole];
                foreach ((int at, int removed, byte[] noise, int kind) in harms.OrderByDescending(harm => harm.Item1))
                {
                    bytes.RemoveRange(at, removed);
                    bytes.InsertRange(at, noise.Select(value => kind == 0 ? value : (byte)(kind == 1 ? 0 : 0xFF)));
                }

                using LogRecording log = WornDevice.Open(_folder, [.. bytes]);
                double[] values = WornDevice.Read(log, 1);

                Assert.HasCount(expected.Length, values);
                Assert.IsTrue(values.Zip(expected).All(pair => double.IsNaN(pair.First) || pair.First == pair.Second));
                Assert.IsLessThanOrEqualTo(harms.Sum(harm => (harm.Item2 / 6) + (2 * BlockSamples)), values.Count(double.IsNaN));
                Assert.AreEqual(Onsets(whole, "alarm on CH1").Single(), Onsets(log, "alarm on CH1").Single(), 2);
                Assert.Contains("Frames are missing", string.Concat(log.Warnings));
            },
            cases: 60);
    }

    [TestMethod]
    public void AnyPieceOfSevenSecondsStandsAlone() => Property.Check(
        Gen.Select(Gen.Int[0, Whole.Length * 8 / 10], Gen.Int[Whole.Length / 10, Whole.Length / 5]),
        piece =>
        {
            using LogRecording log = WornDevice.Open(_folder, Whole[piece.Item1..(piece.Item1 + piece.Item2)]);
            double[] values = WornDevice.Read(log, 1);
            var frames = new FrameCodec();
            frames.Add(Whole.AsSpan(piece.Item1, piece.Item2));
            int held = 0;
            while (frames.Next() is { } frame)
            {
                held += frame.Type == MessageType.Samples ? (frame.Payload.Length - 2) / 2 : 0;
            }

            Assert.HasCount(held, values);
            Assert.AreEqual(held - 1, (values[^1] - values[0]) / WornDevice.MicrovoltsPerCount, 0.1);
        },
        cases: 40);

    [TestMethod]
    public void APieceFromAfterTheNumbersWrapKeepsItsFirstSamples()
    {
        var device = new WornDevice(LogKind.Samples, [.. Enumerable.Range(0, 38).Select(n => $"pause@{1 + (1802 * n)}+1800")]);
        int from = device.RunTo(68_480.6).Log.Length;

        using LogRecording log = WornDevice.Open(_folder, device.RunTo(68_492.6).Log[from..]);

        Assert.AreEqual(12, log.DurationSeconds, 0.2);
        Assert.IsEmpty(Onsets(log, "gap"));
        Assert.AreEqual(68_480.6, log.Timeline.MomentAt(0).UptimeSeconds, 0.2);
    }

    [TestMethod]
    [DataRow("reboot@40", "link-cut@100+1")]
    [DataRow("reboot@40", "link-cut@39+3")]
    public void ARebootWithNoClockEndsTheAlarmAndIsOfUnknownLength(string reboot, string cut)
    {
        using LogRecording log = WornDevice.Open(_folder, new WornDevice(LogKind.Samples, reboot, cut).RunTo(50).Log, Evening);

        Assert.AreEqual(49.7, log.DurationSeconds, 1.5);
        Assert.AreEqual(Onsets(log, "device reboot").Single(), Onsets(log, "alarm off CH1").Single());
        Assert.HasCount(1, Onsets(log, LogDecoder.UnknownBreakNote));
        Assert.AreEqual(0, (log.Start.Value - Evening).TotalSeconds, 0.001);
        Assert.IsNull(log.Timeline.MomentAt(45).Time);
    }

    [TestMethod]
    public void ClocksThatAHostSetLateDateEachBootAndMeasureTheBreak()
    {
        using LogRecording log = WornDevice.Open(_folder, [.. Dated(Evening), .. Dated(Evening.AddHours(2))]);

        Assert.AreEqual(0.3, (log.Start.Value - Evening).TotalSeconds, 0.3);
        Assert.AreEqual(7200 + 11.7, log.DurationSeconds, 0.5);
        Assert.IsEmpty(Onsets(log, LogDecoder.UnknownBreakNote));
        Assert.AreEqual("2026-03-01 23:00, 2026-03-02 01:00", string.Join(", ", new LogDiary(log).Hours.Select(hour => hour.Name)));
        Assert.ThrowsExactly<InputException>(() => WornDevice.Open(_folder, Dated(Evening), Evening));

        static byte[] Dated(DateTime bootedAt)
        {
            WornDevice device = new WornDevice(LogKind.Samples).RunTo(8);
            device.Connect().SetClock(bootedAt.AddSeconds(8));
            return device.RunTo(12).Log;
        }
    }

    [TestMethod]
    public void AReplaysAlarmsAreNotTheWearersAndItsTimeIsAGap()
    {
        WornDevice device = new WornDevice(LogKind.Samples).RunTo(8);
        LinkClient client = device.Connect();
        bool hasAlarmed = false;
        client.Received += message => hasAlarmed |= message is AlarmChange { Mask: not 0 } or HealthReport { Words: [_, _, _, not 0, ..] };
        client.Identify();
        client.Command(MessageType.Start, [Protocol.ReplaySource]);
        for (int first = 0; first < 45 * Rate; first += 24)
        {
            client.Replay(
                [first, .. WornDevice.Eeg[first..(first + 24)].SelectMany(value => new[] { Count(value), Count(value) })]);
        }

        client.Release();
        double seconds = device.Board.Seconds + 8;
        using LogRecording log = WornDevice.Open(_folder, device.RunTo(seconds).Log);

        Assert.IsTrue(hasAlarmed);
        Assert.AreEqual("device restart, gap", string.Join(", ", log.Events.Select(note => note.Type).Where(type => type[0] != 's')));
        Assert.AreEqual(seconds - 0.35, log.DurationSeconds, 0.2);

        static int Count(double microvolts) => (int)(microvolts / WornDevice.MicrovoltsPerCount) & 0xFFFFFF;
    }

    [TestMethod]
    [DataRow(2, false)]
    [DataRow(1, true)]
    public void AnotherGainIsScaledAndOtherChannelsAreLeftOut(int channels, bool isLeftOut)
    {
        WornDevice device = new WornDevice(LogKind.Samples).RunTo(8);
        LinkClient client = device.Connect();
        client.Identify();
        client.Configure(
            new DeviceSettings { Detector = { ChannelCount = channels }, Converter = { Channels = channels, Gain = (Ads1299Gain)4 } });
        client.StartConverter();

        using LogRecording log = WornDevice.Open(_folder, device.RunTo(20).Log);
        double[] ramp = WornDevice.Read(log, 1)[(9 * Rate)..(10 * Rate)];

        Assert.AreEqual(isLeftOut, ramp.All(double.IsNaN));
        Assert.AreEqual(isLeftOut, Onsets(log, LogDecoder.OtherSettingsNote).Length == 1);
        Assert.IsTrue(isLeftOut || Math.Abs(((ramp[^1] - ramp[0]) / WornDevice.MicrovoltsPerCount) - (Rate - 1)) < 4);
    }

    [TestMethod]
    public void ALogOfEventsGivesADiaryAcrossMidnight()
    {
        WornDevice device = new WornDevice(LogKind.Events, "link-cut@60+6") { PressSeconds = [5, 25, 27] }.RunTo(10);
        device.Board.Loop.ReportCard(CardState.Full, 512);
        device.RunTo(12).Board.Loop.ReportCard(CardState.Writing, 512);

        using LogRecording log = WornDevice.Open(_folder, device.RunTo(80).Log, Evening);
        var diary = new LogDiary(log);

        Assert.IsEmpty(log.Channels);
        Assert.AreEqual("2026-03-01: 0, 1; 2026-03-02: 1, 2", string.Join("; ", diary.Days.Select(Describe)));
        Assert.AreEqual(7, log.Events.Single(note => note.Type == "gap").DurationSeconds, 1.1);
        Assert.AreEqual(73, diary.Hours.Sum(hour => hour.LoggedSeconds), 2);
        Assert.AreEqual(2, Onsets(log, "card writing").Single() - Onsets(log, "card full").Single(), 0.1);
        Assert.Contains("missed 512 byte", string.Concat(log.Warnings));

        static string Describe(DiaryPeriod day) => $"{day.Name}: {day.Counts[0]}, {day.Counts[LogDiary.Kinds.ToList().IndexOf("button")]}";
    }

    [TestMethod]
    public void TimesOfDayFollowTheProcessorWhenTheConverterRunsFast()
    {
        const int Low = HealthRecord.UptimeLow - Protocol.HeaderWords;
        var frames = new FrameCodec();
        frames.Add(Whole);
        List<byte> bytes = [];
        while (frames.Next() is { } frame)
        {
            if (frame.Type == MessageType.Health)
            {
                long microseconds = (long)(new HealthReport(frame.Payload).Uptime.Value.TotalMicroseconds * 0.975);
                frame.Payload[Low] = (int)(microseconds & 0xFFFFFF);
                frame.Payload[Low + 1] = (int)(microseconds >> 24);
            }

            bytes.AddRange(FrameCodec.Encode(frame));
        }

        using LogRecording log = WornDevice.Open(_folder, [.. bytes], Evening);

        Assert.AreEqual(65 * 0.975, (log.Timeline.MomentAt(65).Time.Value - Evening).TotalSeconds, 0.2);
        Assert.Contains("drift by +1.", string.Concat(log.Warnings));
    }

    [TestMethod]
    public void ALiveSourceReportsTheButtonAndTheCard()
    {
        WornDevice device = new WornDevice(LogKind.None) { PressSeconds = [2] }.RunTo(1);
        LinkClient client = device.Connect();
        client.Identify();
        using var source = new DeviceSource(client, device.Settings, hasConfigured: false, ["A", "B"], signal: null);
        List<string> events = [];
        source.Happened += happened => events.Add($"{happened.Kind} {happened.Detail}");
        while (device.Board.Seconds < 6)
        {
            device.Board.Loop.ReportCard(device.Board.Seconds < 4 ? CardState.Writing : CardState.Missing, 0);
            source.Step();
        }

        Assert.AreEqual("button , card missing", string.Join(", ", events.Where(text => text != "bad_signal ")));
    }

    [TestMethod]
    public void ALaterVersionIsRefused() => Assert.Contains(
        "read it with a release that knows it",
        Assert.ThrowsExactly<InputException>(() => WornDevice.Open(_folder, new WornDevice(LogKind.Events, "wrong-version").RunTo(3).Log))
            .Message);

    [TestMethod]
    [DataRow("alarm on SZ1")]
    [DataRow("spike SZ1")]
    [DataRow("button")]
    public void WhatADeviceSaysIsNoSeizureLabel(string text) => Assert.AreEqual(EventRole.Other, EventVocabulary.Standard.RoleOf(text));

    private static double[] Onsets(Recording recording, string type) =>
        [.. recording.Events.Where(note => note.Type == type).Select(note => note.OnsetSeconds)];
}
