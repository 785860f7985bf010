using EdgeSeizure.Reporting.Pages;

namespace EdgeSeizure.Reporting.Charts;

/// <summary>Legend entries: a sample of a mark and its name.</summary>
internal static class LegendKey
{
    public static Markup Line(string name, Color color, double width, bool dashed) => Key(name, Markup.Of($"""
        <path d="M0 6H22" stroke="{color}" stroke-width="{width}" stroke-dasharray="{(dashed ? "5 3" : "none")}"/>
        """));

    public static Markup Area(string name, Color color) => Key(name, Markup.Of($"""<rect width="22" height="12" fill="{color}"/>"""));

    public static Markup Point(string name, Color color, bool hollow) => Key(name, Markup.Of($"""
        <circle cx="16" cy="6" r="3" stroke="{color}" fill="{(hollow ? "none" : color.ToString())}"/>
        """));

    /// <summary>A legend of its own, for marks that several charts share.</summary>
    public static Markup Row(IEnumerable<Markup> keys) => Markup.Of($"""<div class="legend">{keys}</div>""");

    private static Markup Key(string name, Markup sample) =>
        Markup.Of($"""<span class="key"><svg width="22" height="12" aria-hidden="true">{sample}</svg>{name}</span>""");
}
