namespace EdgeSeizure.Reporting.Pages;

internal enum Tone
{
    Neutral,
    Good,
    Attention,
}

/// <summary>One self-contained HTML page, built from top to bottom. It has no scripts and makes no requests.</summary>
internal sealed class Page(string title)
{
    private readonly List<Markup> _body = [];

    /// <summary>Whether this is the header that <see cref="Write"/> gives every page, by which one of ours is known.</summary>
    public static bool IsHeaderLine(string line) => line.StartsWith("""<header><p class="note">EdgeSeizure</p>""", StringComparison.Ordinal);

    public void Add(Markup markup) => _body.Add(markup);

    public void Heading(string text) => Add(Markup.Of($"<h2>{text}</h2>"));

    /// <param name="anchor">What links to this heading name after their #.</param>
    public void Heading(string text, string anchor) => Add(Markup.Of($"""<h2 id="{anchor}">{text}</h2>"""));

    public void Note(string text) => Add(Markup.Of($"""<p class="note">{text}</p>"""));

    /// <summary>The answer that the reader came for, in a box.</summary>
    public void Verdict(Tone tone, string headline, params IEnumerable<string> details) =>
        Add(Markup.Of($"""<div class="verdict {tone}"><strong>{headline}</strong>{details.Select(d => Markup.Of($"<p>{d}</p>"))}</div>"""));

    public void Facts(IEnumerable<(string Name, string Value)> facts) =>
        Add(Markup.Of($"<dl>{facts.Select(fact => Markup.Of($"<div><dt>{fact.Name}</dt><dd>{fact.Value}</dd></div>"))}</dl>"));

    /// <param name="numberColumns">The indices of the columns to align on the right.</param>
    public void Table(IEnumerable<string> headings, IEnumerable<IEnumerable<string>> rows, params int[] numberColumns) =>
        Table(headings, rows.Select(row => row.Select(Text)), numberColumns);

    public void Table(IEnumerable<string> headings, IEnumerable<IEnumerable<Markup>> rows, params int[] numberColumns)
    {
        Markup Row(string tag, IEnumerable<Markup> cells) => Markup.Of($"<tr>{cells.Select((text, i) => Cell(tag, text, i))}</tr>");
        Markup Cell(string tag, Markup text, int column) =>
            numberColumns.Contains(column) ? Markup.Of($"""<{tag} class="number">{text}</{tag}>""") : Markup.Of($"<{tag}>{text}</{tag}>");

        Add(Markup.Of($"""
            <div class="table"><table>
            <thead>{Row("th", headings.Select(Text))}</thead>
            <tbody>{rows.Select(row => Row("td", row))}</tbody>
            </table></div>
            """));
    }

    public void Write(TextWriter writer) => writer.Write(Markup.Of($"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
        <link rel="icon" href="data:,">
        <title>{title}</title>
        <style>{Stylesheet.Css}</style>
        </head>
        <body>
        <header><p class="note">EdgeSeizure</p><h1>{title}</h1></header>
        <main>
        {_body}
        </main>
        <footer>EdgeSeizure is for research use, not a medical device. Base no clinical decision on this page.</footer>
        </body>
        </html>

        """).ToString());

    private static Markup Text(string text) => Markup.Of($"{text}");
}
