using EdgeSeizure.Core;
using EdgeSeizure.Core.Decision;

namespace EdgeSeizure.Tests.Core;

[TestClass]
public sealed class SettingsCheckTests
{
    [TestMethod]
    [DataRow(-1, false)]
    [DataRow(0, true)]
    [DataRow(9, false)]
    [DataRow(10, true)]
    [DataRow(86_400, true)]
    [DataRow(86_401, false)]
    public void ALastingChangeTakesFromTenSecondsToADay(int seconds, bool isValid) =>
        Assert.AreEqual(isValid, SettingsCheck.IsValid(new DetectorSettings { LastingChangeSeconds = seconds }));

    [TestMethod]
    [DataRow(-1, false)]
    [DataRow(3, true)]
    [DataRow(4, false)]
    public void AVoteNeedsNoMoreChannelsThanThereAre(int vote, bool isValid) =>
        Assert.AreEqual(isValid, SettingsCheck.IsValid(new DetectorSettings { ChannelCount = 3, Vote = vote }));

    [TestMethod]
    [DataRow(new[] { 0 }, false)]
    [DataRow(new[] { 0, 8 * 4096 }, true)]
    [DataRow(new[] { 0, (8 * 4096) + 1 }, false)]
    [DataRow(new[] { 0, 0, -1 }, true)]
    public void EachChannelInUseNeedsAThresholdInRange(int[] thresholdsQ12, bool isValid) =>
        Assert.AreEqual(isValid, SettingsCheck.IsValid(new DetectorSettings { ChannelCount = 2, ChannelThresholdsQ12 = thresholdsQ12 }));

    [TestMethod]
    [DataRow(0, 0, true)]
    [DataRow(1, 0, false)]
    [DataRow(0, LearntInputs.Count, false)]
    public void ALearntRuleNeedsAValidTableAndNoDeviations(int deviationsQ8, int input, bool isValid)
    {
        short[] table = MadeTable.Of(trees: 1).With(DecisionTable.TreesAt, input);
        var settings = new DetectorSettings { Rule = AlarmRule.Learnt, DecisionTable = table, DeviationsQ8 = deviationsQ8 };

        Assert.AreEqual(isValid, SettingsCheck.IsValid(settings));
    }
}
