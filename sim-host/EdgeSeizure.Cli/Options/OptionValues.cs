using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using EdgeSeizure.Recordings;

namespace EdgeSeizure.Cli.Options;

/// <summary>Refuses the slips that the parser would take for something else without a word.</summary>
internal static class OptionValues
{
    public static void Check(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        foreach (OptionResult given in parsed.CommandResult.Children.OfType<OptionResult>())
        {
            Option option = given.Option;
            bool isNumber = (Nullable.GetUnderlyingType(option.ValueType) ?? option.ValueType) == typeof(double);
            foreach (string value in given.Tokens.Select(token => token.Value))
            {
                // The parser drops commas as thousands marks, which makes a threshold of 0,3 one of 3.
                if (isNumber && value.Contains(',', StringComparison.Ordinal))
                {
                    throw new InputException($"{option.Name} {value} has a comma; write one number, with a point for decimals.");
                }

                // An unset shell variable leaves the next option in the value's place.
                if (command.Options.Any(other => other.Name == value))
                {
                    throw new InputException($"{option.Name} has no value; give one before {value}.");
                }
            }
        }
    }

    /// <summary>Refuses any of these options, because the run would ignore it.</summary>
    /// <param name="when">Such as "without --port".</param>
    public static void RefuseIdle(ParseResult parsed, string when, params Option[] options)
    {
        if (Array.Find(options, option => parsed.GetResult(option) is { Implicit: false }) is { } idle)
        {
            throw new InputException($"{idle.Name} does nothing {when}; leave it out, or change that.");
        }
    }

    /// <summary>A list such as T7=0.3,T8=0.35; null if the option was not given.</summary>
    public static IReadOnlyDictionary<string, double>? ByChannel(ParseResult parsed, Option<string?> option, string what, string example)
    {
        if (parsed.GetValue(option) is not { } list)
        {
            return null;
        }

        var values = new Dictionary<string, double>(StringComparer.OrdinalIgnoreCase);
        foreach (string item in list.Split(',', StringSplitOptions.TrimEntries))
        {
            if (item.Split('=', StringSplitOptions.TrimEntries) is not [{ Length: > 0 } name, string number]
                || !double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
                || !values.TryAdd(name, value))
            {
                throw new InputException($"'{item}' in {option.Name} is not a new channel's {what}; write it like {example}.");
            }
        }

        return values;
    }
}
