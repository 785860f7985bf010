using System.Text.Json.Nodes;

namespace EdgeSeizure.Cli.Shell;

/// <summary>What a command has to say once its files are in place.</summary>
/// <param name="Json">Printed in place of the text, under --json.</param>
internal sealed record Outcome(Action Print, Func<JsonNode>? Json = null, int ExitCode = ExitCode.Done);
