using System.Text.Json.Nodes;
using EdgeSeizure.Cli;
using EdgeSeizure.Cli.Shell;

namespace EdgeSeizure.Tests.Support;

/// <summary>One run of the command-line tool, in this process.</summary>
internal sealed record ToolRun(int ExitCode, string Out, string Error)
{
    public static ToolRun Of(params string[] args) => Of(args, CancellationToken.None);

    public static ToolRun Of(string[] args, CancellationToken cancellation)
    {
        using var stdout = new StringWriter { NewLine = "\n" };
        using var stderr = new StringWriter { NewLine = "\n" };
        int exitCode = Tool.Run(args, stdout, stderr, cancellation);
        return new ToolRun(exitCode, stdout.ToString(), stderr.ToString());
    }

    public JsonNode Json() => JsonNode.Parse(Out);

    public ToolRun AssertSucceeded()
    {
        Assert.AreEqual(0, ExitCode, Error + Out);
        return this;
    }

    /// <summary>Exit code 2, nothing on stdout, and a single line on stderr that holds the given text.</summary>
    public void AssertRefused(string expected)
    {
        Assert.AreEqual(2, ExitCode, Error);
        Assert.AreEqual("", Out);
        Assert.HasCount(1, Error.TrimEnd('\n').Split('\n'), Error);
        Assert.Contains(expected, Error);
    }
}
