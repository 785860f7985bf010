using System.Globalization;
using CsCheck;
using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Tables;

namespace EdgeSeizure.Tests.Recordings;

[TestClass]
public sealed class TsvWriterTests
{
    [TestMethod]
    public void NumbersAreWithinHalfTheirLastDigit() => Property.Check(Gen.Select(Gen.Double[-1e5, 1e5], Gen.Int[0, 6]), test =>
    {
        (double value, int decimals) = test;

        string cell = Row(table => table.Number(value, decimals));

        Assert.AreEqual(value, double.Parse(cell, CultureInfo.InvariantCulture), 0.5001 * Math.Pow(10, -decimals));
        Assert.AreEqual(decimals, cell.Split('.').ElementAtOrDefault(1)?.Length ?? 0);
    });

    [TestMethod]
    [DataRow(double.NaN, "n/a")]
    [DataRow(double.NegativeInfinity, "n/a")]
    [DataRow(-0.001, "0.00")]
    [DataRow(-0.05, "-0.05")]
    [DataRow(9.999, "10.00")]
    [DataRow(1e300, "1E+300")]
    public void AwkwardNumbersHaveOneSpelling(double value, string expected) =>
        Assert.AreEqual(expected, Row(table => table.Number(value, 2)));

    [TestMethod]
    [DataRow("=cmd()", "'=cmd()")]
    [DataRow("\t@x", "' @x")]
    [DataRow("a\tb\n\u001bc", "a b  c")]
    [DataRow("\"=1\"", "\"\"\"=1\"\"\"")]
    [DataRow("Fp1-F7 µ", "Fp1-F7 µ")]
    public void TextStaysOneCellOfText(string text, string expected) => Assert.AreEqual(expected, Row(table => table.Text(text)));

    private static string Row(Func<TsvWriter, TsvWriter> write)
    {
        using var text = new StringWriter();
        write(new TsvWriter(text, "column")).EndRow();
        return text.ToString()["column\n".Length..^1];
    }
}
