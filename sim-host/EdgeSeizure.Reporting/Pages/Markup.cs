using System.Globalization;
using System.Net;

namespace EdgeSeizure.Reporting.Pages;

/// <summary>A piece of HTML. It can only be made from a template whose holes are escaped, so text from a file stays text.</summary>
internal sealed class Markup
{
    private static readonly Escaper Escaping = new();

    private readonly string _html;

    private Markup(string html) => _html = html;

    public static Markup Empty { get; } = new(string.Empty);

    /// <summary>A hole may hold text, a number, other markup or a sequence of markup. Quote the holes in attributes.</summary>
    public static Markup Of(FormattableString template) => new(template.ToString(Escaping));

    public override string ToString() => _html;

    private sealed class Escaper : IFormatProvider, ICustomFormatter
    {
        public object GetFormat(Type? formatType) => this;

        public string Format(string? format, object? arg, IFormatProvider? formatProvider) => arg switch
        {
            Markup markup => markup._html,
            IEnumerable<Markup> pieces => string.Join('\n', pieces),
            IFormattable value => Escape(value.ToString(format, CultureInfo.InvariantCulture)),
            _ => Escape(arg?.ToString() ?? string.Empty),
        };

        private static string Escape(string text) => WebUtility.HtmlEncode(text.Any(IsInvisibleControl) ? Visible(text) : text);

        private static string Visible(string text) => string.Concat(text.Select(c => IsInvisibleControl(c) ? '\uFFFD' : c));

        // The two ranges are Unicode's direction overrides, which would reverse the text around a name.
        private static bool IsInvisibleControl(char c) =>
            (char.IsControl(c) && c is not ('\n' or '\t')) || c is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069');
    }
}
