using nanoFramework.TestFramework;

namespace EdgeSeizure.Core.Tests
{
    /// <summary>The checks that the two test frameworks do not spell alike.</summary>
    internal static class Expect
    {
        public static void Near(long expected, long actual, long tolerance)
        {
            // Tested first, so that the interpreter builds the message only for a failure.
            bool isNear = actual >= expected - tolerance && actual <= expected + tolerance;
            Assert.IsTrue(isNear, isNear ? "" : "Expected " + expected + " within " + tolerance + ", but got " + actual + ".");
        }

        public static void State(ChannelState expected, DetectorChannel channel) => Assert.AreEqual((int)expected, (int)channel.State);
    }
}
