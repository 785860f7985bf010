using System.Text.RegularExpressions;
using EdgeSeizure.Reporting.Charts;
using ScottPlot;
using SkiaSharp;

namespace EdgeSeizure.Tests.Reporting;

[TestClass]
public sealed class ChartTests
{
    [TestMethod]
    public void MarksAndLabelsAgreeOnWhereAValueLies()
    {
        using var chart =
            new Chart("Test", ChartAxis.Linear("x", 0, 10), ChartAxis.Linear("y", 0, 10), height: 100, width: 100, leftMargin: 50);
        chart.Boxes([new ChartBox(1, 3, 7, 9)], Colors.Red);
        chart.Label(2, 8, "here");

        string figure = chart.ToFigure().ToString();

        using SKBitmap picture = SKBitmap.Decode(Convert.FromBase64String(Regex.Match(figure, "base64,([^\"]*)").Groups[1].Value));
        Assert.AreEqual(SKColors.Red, picture.GetPixel(22, 22));
        Assert.AreEqual(SKColors.Red, picture.GetPixel(58, 58));
        Assert.AreEqual(SKColors.White, picture.GetPixel(62, 62));
        Assert.Contains("""<text x="70" y="31" text-anchor="middle">here</text>""", figure);
    }

    [TestMethod]
    [DataRow(0, 0.3, "0 0.1 0.2 0.3")]
    [DataRow(-230, 230, "−200 −100 0 100 200")]
    [DataRow(0, double.NaN, "0 0.2 0.4 0.6 0.8 1")]
    public void TicksFallOnRoundNumbers(double start, double end, string expected) =>
        Assert.AreEqual(expected, string.Join(' ', ChartAxis.Linear("x", start, end).Ticks.Select(tick => tick.Label)));
}
