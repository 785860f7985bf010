using EdgeSeizure.Core;
using EdgeSeizure.Core.Decision;
using EdgeSeizure.Device;
using EdgeSeizure.Device.Link;
using EdgeSeizure.Devices.Link;

namespace EdgeSeizure.Tests.Device.Link;

/// <summary>How a learnt decision gets into the settings in force.</summary>
[TestClass]
public sealed class HostSettingsTests
{
    private static readonly short[] Flashed = MadeTable.Of(trees: 1, bias: 11);
    private static readonly short[] Largest = MadeTable.Of(DecisionTable.MostTrees, bias: -22).With(DecisionTable.MostEntries - 1, 33);

    private readonly HostSettings _settings = new(Learnt(Flashed));

    [TestMethod]
    public void TheLargestTableArrivesWholeInPieces()
    {
        SendPieces(Largest);

        Assert.AreEqual(CommandStatus.Done, Configure(Learnt(Largest)));
        AssertInForce(Largest);
    }

    [TestMethod]
    public void APieceMayBeEmptyButMustHaveAPlace()
    {
        Assert.AreEqual(CommandStatus.Done, _settings.TakeTablePiece([0, 0, 0], 1));
        Assert.AreEqual(CommandStatus.BadLength, _settings.TakeTablePiece([0, 0, 0], 0));
    }

    [TestMethod]
    public void NeitherTheTableInForceNorTheFlashedOneNeedBeSent()
    {
        SendPieces(Largest);
        Configure(Learnt(Largest));

        foreach (short[] held in (short[][])[Largest, Flashed])
        {
            Assert.AreEqual(CommandStatus.Done, Configure(Learnt(held)));
            AssertInForce(held);
        }
    }

    [TestMethod]
    public void ATableThatWasNeverSentIsRefused()
    {
        Assert.AreEqual(CommandStatus.BadTable, Configure(Learnt(Largest)));
        AssertInForce(Flashed);
    }

    [TestMethod]
    [DataRow(-1)]
    [DataRow(LearntInputs.Count)]
    public void ATableThatNamesNoInputIsRefusedThoughItsCrcIsRightAndTheOldOneStaysWhole(int input)
    {
        short[] bad = MadeTable.Of(trees: 1).With(DecisionTable.TreesAt, input);
        SendPieces(Largest);
        Configure(Learnt(Largest));

        SendPieces(bad);

        Assert.AreEqual(CommandStatus.BadTable, Configure(Learnt(bad)));
        AssertInForce(Largest);
    }

    private static DeviceSettings Learnt(short[] table) =>
        new() { Detector = { Rule = AlarmRule.Learnt, DecisionTable = table }, TableCrc = SettingsMessage.CrcOf(table) };

    private CommandStatus Configure(DeviceSettings wanted)
    {
        int[] words = LinkClient.Words(wanted);
        return _settings.Configure([0, 0, .. words], words.Length);
    }

    private void SendPieces(short[] table)
    {
        foreach ((int index, short[] piece) in table.Chunk(Protocol.MaxReplayValues).Index())
        {
            int[] frame = [0, 0, index * Protocol.MaxReplayValues, .. piece.Select(entry => entry & 0xFFFFFF)];
            Assert.AreEqual(CommandStatus.Done, _settings.TakeTablePiece(frame, 1 + piece.Length));
        }
    }

    private void AssertInForce(short[] table)
    {
        Assert.AreEqual(AlarmRule.Learnt, _settings.Present.Detector.Rule);
        CollectionAssert.AreEqual(table, _settings.Present.Detector.DecisionTable[..table.Length]);
    }
}
