using nanoFramework.TestFramework;

namespace EdgeSeizure.Core.Tests
{
    [TestClass]
    public sealed class SelfTestTests
    {
        // What the desktop computes. A deliberate change to the core's arithmetic or tables changes it; a runtime must not.
        private const int Checksum = 1546508085;

        [TestMethod]
        public void TheSelfTestSeesSpikesAndAnAlarmAndSumsTheSameOnEveryRuntime()
        {
            var test = new SelfTest();
            while (test.Step())
            {
            }

            Assert.IsTrue(test.SpikeCount > 0, "spikes");
            Assert.IsTrue(test.AlarmVerdicts > 0, "an alarm");
            Assert.AreEqual(Checksum, test.Checksum);
        }
    }
}
