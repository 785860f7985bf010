using EdgeSeizure.Device;
using EdgeSeizure.Device.Output;
using EdgeSeizure.Device.Ports;

namespace EdgeSeizure.Tests.Device.Output;

/// <summary>A record of a whole allowance, with a burst every ten seconds.</summary>
[TestClass]
public sealed class KeptRecordTests : IKeptMemory
{
    private const long Second = 1_000_000, Hour = 3600 * Second, SpacingMicroseconds = 10 * Second;
    private const int Bursts = Allowance.Places;

    private static readonly OutputSettings Limits = new() { RefractorySamples = Signals.Rate, MostPerHour = Bursts };

    private readonly int[] _words = new int[KeptRecord.Words];

    [TestMethod]
    [DataRow(600)]
    [DataRow(3900)]
    [DataRow(9000)]
    public void EachBurstHoldsItsPlaceForWhatWasLeftOfItsHour(int savedAtSeconds)
    {
        SaveAWholeAllowance(savedAtSeconds * Second);
        var owner = new OutputOwner(Limits, 0);

        Assert.IsTrue(new KeptRecord(this, owner).TryRestore(0));

        Assert.AreEqual(0, owner.RestLeftMicroseconds(0));
        for (int burst = 0; burst < Bursts; burst++)
        {
            long roomAt = Math.Max(0, (burst * SpacingMicroseconds) + Hour - (savedAtSeconds * Second));
            Assert.AreEqual(roomAt, owner.Allowance.RoomAt);
            owner.Allowance.Spend(roomAt);
        }
    }

    [TestMethod]
    public void DamageToAnyOneWordChangesNothing()
    {
        SaveAWholeAllowance(600 * Second);
        long[] whole = Restored();

        for (int place = 0; place < _words.Length; place++)
        {
            _words[place] ^= 4;
            CollectionAssert.AreEqual(whole, Restored(), $"At {place}");
            _words[place] ^= 4;
        }
    }

    int IKeptMemory.Read(int place) => _words[place];

    void IKeptMemory.Write(int place, int word) => _words[place] = word;

    private void SaveAWholeAllowance(long now)
    {
        var owner = new OutputOwner(Limits, 0);
        for (int burst = 0; burst < Bursts; burst++)
        {
            owner.Allowance.Spend(burst * SpacingMicroseconds);
        }

        new KeptRecord(this, owner).Save(now);
    }

    private long[] Restored()
    {
        var owner = new OutputOwner(Limits, 0);
        Assert.IsTrue(new KeptRecord(this, owner).TryRestore(0));
        return [owner.RestLeftMicroseconds(0), .. Enumerable.Range(0, Bursts).Select(owner.Allowance.FreeAt)];
    }
}
