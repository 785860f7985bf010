using System.CommandLine;
using EdgeSeizure.Cli.Shell;
using EdgeSeizure.Recordings;
using EdgeSeizure.Recordings.Events;

namespace EdgeSeizure.Cli.Options;

/// <summary>Gives a command the options that say which events are seizures.</summary>
internal sealed class TruthOptions
{
    private readonly Option<string?> _types =
        new("--seizure-types") { Description = "Your own types of event that are seizures", HelpName = "A,B" };
    private readonly Option<string?> _column =
        new("--type-column") { Description = "The events table's column of types", HelpName = "NAME" };

    public TruthOptions(Command command) => Array.ForEach(All, command.Add);

    public Option[] All => [_types, _column];

    /// <summary>For a command that the truth only decorates, so that a broken file must not cost the run.</summary>
    /// <param name="loss">What the user does not get in that case.</param>
    public static Truth? FindOrWarn(TruthFinder finder, Recording recording, Terminal terminal, string loss)
    {
        try
        {
            return finder.Find(recording);
        }
        catch (InputException error)
        {
            terminal.Warn($"{loss} {error.Message}");
            return null;
        }
    }

    public TruthFinder Read(ParseResult parsed) => new(
        new EventVocabulary(
            parsed.GetValue(_types)?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? []),
        parsed.GetValue(_column));
}
