using EdgeSeizure.Device;
using EdgeSeizure.Device.Link;
using EdgeSeizure.Device.Ports;
using EdgeSeizure.Devices.Link;

namespace EdgeSeizure.Tests.Device.Link;

[TestClass]
public sealed class WornDeviceTests
{
    private static readonly DateTime Noon = new(2031, 5, 4, 12, 0, 0);

    [TestMethod]
    [DataRow((int)LogKind.None, 1, false)]
    [DataRow((int)LogKind.Events, 9, false)]
    [DataRow((int)LogKind.Samples, 9, true)]
    public void WithNoHostItSendsWhatWasFlashedAndRepeatsItsIdentity(int log, int identities, bool hasSamples)
    {
        BenchRig rig = Rig((LogKind)log);

        rig.Run(41);

        Assert.HasCount(identities, rig.All<Identity>());
        Assert.IsTrue(rig.All<Identity>().All(identity => identity.Settings.Log == (LogKind)log && identity.ChannelNames is ["Fp1–Ä"]));
        Assert.AreEqual(1, rig.All<AlarmChange>().Single().Mask);
        Assert.IsTrue(rig.All<OutputChange>().First().IsOn);
        Assert.AreEqual(hasSamples, rig.All<SampleBlock>().Any());
        AssertSamplesAreWhole(rig);
    }

    [TestMethod]
    public void AHostThatComesAndGoesLeavesNoHoleInTheLog()
    {
        BenchRig rig = Rig(LogKind.Samples);
        rig.Run(2);

        rig.Send(MessageType.KeepAlive, (int)LinkStream.None);
        rig.Command(MessageType.Release);
        rig.Run(8);

        Assert.AreEqual(1, Health(rig)[HealthRecord.HostTimeouts]);
        Assert.IsGreaterThan(10 * Signals.Rate - 100, rig.All<SampleBlock>().Last().FirstSample);
        AssertSamplesAreWhole(rig);
    }

    [TestMethod]
    public void ARunOnOtherSettingsNamesThemBeforeItsFirstSample()
    {
        BenchRig rig = Rig(LogKind.Samples);
        rig.Run(1);
        rig.Command(MessageType.Configure, LinkClient.Words(new DeviceSettings { Detector = { ChannelCount = 2 } }));

        rig.Start(Protocol.ConverterSource);
        rig.Run(1.5);

        DeviceMessage[] before = [.. rig.Messages.TakeWhile(message => message is not SampleBlock { Channels: 2 })];
        Assert.IsLessThan(rig.Messages.Count, before.Length);
        Assert.AreEqual(2, before.OfType<Identity>().Last().Settings.Detector.ChannelCount);
        Assert.AreEqual(2, before.OfType<HealthReport>().Last()[HealthRecord.Runs]);
    }

    [TestMethod]
    public void TheTimeIsUnknownUntilAHostGivesItAndAgainAfterAReboot()
    {
        BenchRig rig = Rig(LogKind.Events);
        rig.Run(20);
        Assert.IsNull(Health(rig).BootedAt);

        double setAtSeconds = rig.Board.Seconds;
        Assert.AreEqual(CommandStatus.BadLength, rig.Command(MessageType.SetClock, 1));
        Assert.AreEqual(CommandStatus.Done, rig.Command(MessageType.SetClock, DeviceClock.Words(Noon)));
        rig.Run(10);

        Assert.AreEqual(setAtSeconds, (Noon - Health(rig).BootedAt.Value).TotalSeconds, 0.1);
        Assert.AreEqual(rig.Board.Seconds - 0.5, Health(rig).Uptime.Value.TotalSeconds, 0.55);
        rig.Reboot();
        rig.Run(2);
        Assert.IsNull(Health(rig).BootedAt);
    }

    [TestMethod]
    public void EachPressIsOneEventAndAButtonHeldAtBootIsNone()
    {
        BenchRig rig = Rig(LogKind.Events);
        rig.Board.Ports.Button = new Button(() => rig.Board.Seconds switch
        {
            < 2 or (> 4 and < 4.15) or (> 6.01 and < 9) => true,

            // The contact bounces as it closes.
            > 6 and <= 6.01 => (int)(rig.Board.Seconds * 1000) % 2 == 0,
            _ => false,
        });

        rig.Run(12);

        double startSeconds = Health(rig).Uptime.Value.TotalSeconds - ((double)Health(rig).Sample / Signals.Rate);
        double[] pressSeconds = [.. rig.All<ButtonPress>().Select(press => startSeconds + ((double)press.Sample / Signals.Rate))];
        Assert.HasCount(2, pressSeconds);
        Assert.AreEqual(4.07, pressSeconds[0], 0.08);
        Assert.AreEqual(6.07, pressSeconds[1], 0.08);
        Assert.AreEqual(2, Health(rig)[HealthRecord.ButtonPresses]);
    }

    [TestMethod]
    public void AChangeOfTheCardIsReportedAtOnce()
    {
        BenchRig rig = Rig(LogKind.Samples);
        rig.Run(2.3);

        rig.Board.Loop.ReportCard(CardState.Full, 1234);
        rig.Run(0.1);

        Assert.AreEqual((CardState.Full, 1234), (Health(rig).Card, Health(rig)[HealthRecord.CardLostBytes]));
    }

    [TestMethod]
    public void OverTheRadioAHostCanOnlyListenAndSetTheClock()
    {
        BenchRig rig = Rig(LogKind.Events);
        RadioLine line = RadioLine.On(rig);
        rig.Run(1);
        line.IsRadio = true;

        MessageType[] allowed = [MessageType.Identify, MessageType.KeepAlive, MessageType.Release, MessageType.SetClock];
        foreach (MessageType type in Enumerable.Range(0, 0x20).Select(number => (MessageType)number).Except(allowed))
        {
            Assert.AreEqual(CommandStatus.NotAllowed, rig.Command(type, 0), $"{type}");
        }

        Assert.IsInstanceOfType<Identity>(rig.Send(MessageType.Identify));
        Assert.AreEqual(CommandStatus.Done, rig.Command(MessageType.Release));
        Assert.AreEqual(CommandStatus.Done, rig.Command(MessageType.SetClock, DeviceClock.Words(Noon)));
        rig.Send(MessageType.KeepAlive, (int)LinkStream.Samples);
        rig.Send(MessageType.KeepAlive, (int)LinkStream.Timing);
        rig.Run(1.5);

        Assert.AreEqual((DeviceMode.Running, 1), (Health(rig).Mode, Health(rig)[HealthRecord.Runs]));
        Assert.IsNotNull(Health(rig).BootedAt);
        Assert.IsNotEmpty(rig.All<SampleBlock>());
        Assert.IsEmpty(rig.All<TimingReport>());

        line.IsRadio = false;
        Assert.AreEqual(CommandStatus.Done, rig.Command(MessageType.Stop));
    }

    [TestMethod]
    public void ACommandIsTheRadiosIfAnyByteOfItIs()
    {
        BenchRig rig = Rig(LogKind.Events);
        RadioLine line = RadioLine.On(rig);
        byte[] stop = FrameCodec.Encode(new Frame(MessageType.Stop, 1, []));
        for (int cut = 1; cut < stop.Length; cut++)
        {
            line.IsRadio = true;
            rig.Board.Uart.Receive(stop.AsSpan(0, cut));
            rig.Run(0.3);
            line.IsRadio = false;
            rig.Board.Uart.Receive(stop.AsSpan(cut));
            rig.Run(3.5);
        }

        Assert.AreEqual(stop.Length - 1, rig.All<Acknowledgement>().Count(answer => answer.Status == CommandStatus.NotAllowed));
        Assert.AreEqual(1, Health(rig)[HealthRecord.Runs]);
    }

    [TestMethod]
    public void AListenerDoesNotKeepADeviceStoppedForAHostThatHasGone()
    {
        BenchRig rig = Rig(LogKind.Events);
        RadioLine line = RadioLine.On(rig);
        rig.Command(MessageType.Stop);
        line.IsRadio = true;

        while (rig.Board.Seconds < 5)
        {
            rig.Send(MessageType.KeepAlive, (int)LinkStream.Samples);
        }

        Assert.AreEqual(DeviceMode.Running, Health(rig).Mode);
    }

    [TestMethod]
    public void TheFlashedSettingsMayGiveTheRadioControl()
    {
        var rig = new BenchRig(new DeviceSettings { Converter = { Channels = 1 }, ObeysRadio = true });
        RadioLine.On(rig).IsRadio = true;

        Assert.AreEqual(CommandStatus.Done, rig.Command(MessageType.Stop));
    }

    private static BenchRig Rig(LogKind log) =>
        new(new DeviceSettings { Converter = { Channels = 1 }, Log = log, ChannelNameWords = NameWords.Pack(["Fp1–Ä"]) });

    private static HealthReport Health(BenchRig rig) => rig.All<HealthReport>().Last();

    private static void AssertSamplesAreWhole(BenchRig rig)
    {
        long next = 0;
        foreach (SampleBlock block in rig.All<SampleBlock>())
        {
            Assert.AreEqual(next, block.FirstSample);
            next += block.Length;
        }
    }

    private sealed class Button(Func<bool> isPressed) : IButton
    {
        public bool IsPressed() => isPressed();
    }

    private sealed class RadioLine(BenchRig rig) : ISerialLine
    {
        public bool IsRadio { get; set; }

        public static RadioLine On(BenchRig rig)
        {
            var line = new RadioLine(rig);
            rig.Board.Ports.Serial = line;
            return line;
        }

        public int Read(byte[] buffer, int offset, int count)
        {
            int read = rig.Board.Uart.Read(buffer, offset, count);
            if (read != 0 && IsRadio)
            {
                rig.Board.Loop.NoteRadioBytes();
            }

            return read;
        }

        public void Write(byte[] buffer, int count) => rig.Board.Uart.Write(buffer, count);
    }
}
