using System;
using nanoFramework.TestFramework;

namespace EdgeSeizure.Core.Tests
{
    [TestClass]
    public sealed class SettingsTests
    {
        [TestMethod]
        public void TheEndsOfEachRangeAreAccepted()
        {
            Assert.IsFalse(IsRefused(new DetectorSettings()));
            Assert.IsFalse(IsRefused(new DetectorSettings { ChannelCount = 8, MainsHz = 60, Rule = AlarmRule.LineLength }));
            Assert.IsFalse(IsRefused(new DetectorSettings { ThresholdQ12 = 8 * 4096, DeviationsQ8 = 100 * 256 }));
        }

        [TestMethod]
        public void OneStepOutsideIsRefused()
        {
            Assert.IsTrue(IsRefused(new DetectorSettings { ChannelCount = 0 }), "no channel");
            Assert.IsTrue(IsRefused(new DetectorSettings { ChannelCount = 9 }), "nine channels");
            Assert.IsTrue(IsRefused(new DetectorSettings { MainsHz = 55 }), "mains");
            Assert.IsTrue(IsRefused(new DetectorSettings { Rule = (AlarmRule)4 }), "rule");
            Assert.IsTrue(IsRefused(new DetectorSettings { Rule = AlarmRule.Learnt }), "no table");
            Assert.IsTrue(IsRefused(new DetectorSettings { Vote = 2 }), "vote");
            Assert.IsTrue(IsRefused(new DetectorSettings { ChannelThresholdsQ12 = new[] { -1 } }), "a channel's threshold");
            Assert.IsTrue(IsRefused(new DetectorSettings { ThresholdQ12 = -1 }), "low threshold");
            Assert.IsTrue(IsRefused(new DetectorSettings { ThresholdQ12 = (8 * 4096) + 1 }), "high threshold");
            Assert.IsTrue(IsRefused(new DetectorSettings { DeviationsQ8 = -1 }), "low k");
            Assert.IsTrue(IsRefused(new DetectorSettings { DeviationsQ8 = (100 * 256) + 1 }), "high k");
        }

        private static bool IsRefused(DetectorSettings settings)
        {
            try
            {
                _ = new Detector(settings);
                return false;
            }
            catch (ArgumentException)
            {
                return true;
            }
        }
    }
}
