using System.Globalization;

namespace EdgeSeizure.Tests.Support;

/// <summary>Reads the tool's tables as a user's script would, without the tool's own reader.</summary>
internal static class Tsv
{
    public static List<Dictionary<string, string>> Rows(string path)
    {
        string[][] lines = [.. File.ReadLines(path).Select(line => line.Split('\t'))];
        return [.. lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary())];
    }

    public static double Number(this Dictionary<string, string> row, string column) =>
        double.Parse(row[column], CultureInfo.InvariantCulture);
}
