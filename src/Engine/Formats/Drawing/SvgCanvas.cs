using System.Globalization;
using System.Security;
using System.Text;
using CausalDiscovery.Graphs;

namespace CausalDiscovery.Formats;

/// <summary>Writes shapes as SVG. It uses no style sheet and no marker, so that every viewer shows them alike.</summary>
internal sealed class SvgCanvas
{
    public const string Fonts = "'Segoe UI', 'Helvetica Neue', Arial, sans-serif";

    private readonly StringBuilder _text = new();

    public static string Escape(string text) => SecurityElement.Escape(SafeNames.OnOneLine(text));

    public void Write(FormattableString markup) => _text.AppendFormat(CultureInfo.InvariantCulture, markup.Format, markup.GetArguments()).Append('\n');

    /// <param name="isHidden">A hidden cause's box is round and dashed.</param>
    public void Draw(Box box, string name, bool isHidden = false)
    {
        string look = isHidden ? "rx=\"16\" fill=\"#fff7ed\" stroke=\"#c2410c\" stroke-width=\"1.6\" stroke-dasharray=\"7 4\""
            : box.IsLone ? "rx=\"7\" fill=\"#fff\" stroke=\"#cbd5e1\""
            : "rx=\"7\" fill=\"#f1f5f9\" stroke=\"#64748b\"";
        Write($"""<g class="variable" data-variable="{box.Node}"><title>{Escape(name)}</title>""");
        Write($"""<rect x="{box.Corner.X:0.#}" y="{box.Corner.Y:0.#}" width="{box.Width:0.#}" height="{box.Height:0.#}" {look}/>""");
        double firstBaseline = box.Corner.Y + (box.Height / 2) + 5 - ((box.Label.Lines.Length - 1) * GraphLayout.LineHeight / 2);
        for (int i = 0; i < box.Label.Lines.Length; i++)
        {
            Write($"""<text x="{box.Corner.X + (box.Width / 2):0.#}" y="{firstBaseline + (i * GraphLayout.LineHeight):0.#}" text-anchor="middle">{Escape(box.Label.Lines[i])}</text>""");
        }

        Write($"</g>");
    }

    /// <summary>The line, then the mark at its start, then that at its end.</summary>
    public void Draw(Line line, CausalEdge edge, bool startsAtFrom, FormattableString attributes, string title)
    {
        string curves = string.Join(' ', line.Curves.Select(point => FormattableString.Invariant($"{point.X:0.#},{point.Y:0.#}")));
        Write($"""<g {attributes} stroke="{EdgeStyle.Colour(edge)}"><title>{Escape(title)}</title>""");
        Write($"""<path d="M{line.Start.At.X:0.#},{line.Start.At.Y:0.#}C{curves}" fill="none" stroke-width="{EdgeStyle.Width(edge)}" stroke-dasharray="{EdgeStyle.Dashes(edge)}"/>""");
        Draw(line.Start, edge, startsAtFrom ? edge.FromMark : edge.ToMark);
        Draw(line.End, edge, startsAtFrom ? edge.ToMark : edge.FromMark);
        Write($"</g>");
    }

    public override string ToString() => _text.ToString();

    private void Draw(LineEnd end, CausalEdge edge, EdgeMark mark)
    {
        int angle = (int)Math.Round(double.RadiansToDegrees(Math.Atan2(end.Direction.Y, end.Direction.X)));
        FormattableString place = $"translate({end.At.X:0.#} {end.At.Y:0.#}) rotate({angle})";
        Write($"""<path class="{mark}" transform="{place}" d="{EdgeStyle.Outline(mark)}" fill="{EdgeStyle.Fill(edge, mark)}" stroke-width="{EdgeStyle.OutlineWidth(edge, mark)}"/>""");
    }
}
