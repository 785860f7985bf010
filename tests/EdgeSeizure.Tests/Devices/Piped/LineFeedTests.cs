using EdgeSeizure.Devices.Piped;

namespace EdgeSeizure.Tests.Devices.Piped;

[TestClass]
public sealed class LineFeedTests
{
    [TestMethod]
    public void ALineKeepsTheTimeAtWhichItWasRead()
    {
        var clock = new HandClock();
        using var reader = new SlowReader(clock);
        var feed = new LineFeed(reader, clock, CancellationToken.None);
        reader.Ended.Task.Wait(CancellationToken.None);

        Assert.AreEqual("1", feed.Next());
        Assert.AreEqual((10.0, 20.0), (feed.ReadAtSeconds, feed.RealSeconds));
    }

    private sealed class SlowReader(HandClock clock) : StringReader("1\n")
    {
        public TaskCompletionSource Ended { get; } = new();

        public override string ReadLine()
        {
            clock.Pass(10);
            string line = base.ReadLine();
            if (line is null)
            {
                Ended.SetResult();
            }

            return line;
        }
    }
}
