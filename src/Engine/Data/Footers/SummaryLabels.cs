namespace CausalDiscovery.Data;

/// <summary>The words with which reports, in many languages, label a row that sums up the others.</summary>
internal static class SummaryLabels
{
    private const int Longest = 40;
    private const int MostWords = 4;

    private static readonly HashSet<string> Totals = Set(
        "total totals subtotal subtotals grandtotal sum sums summe summen gesamt gesamtsumme gesamtergebnis ergebnis insgesamt zwischensumme endsumme "
        + "totaux somme ensemble totale totali totales totais suma soma somma totaal eindtotaal subtotaal totalt summa totalsumma ialt yhteensä "
        + "razem ogółem łącznie celkem spolu összesen végösszeg toplam ukupno skupaj jumlah tổng σύνολο итого итог всего сумма разом усього всього "
        + "合計 総計 小計 計 合计 总计 小计 總計 합계 총계 소계 المجموع الإجمالي कुल รวม σ ∑");

    private static readonly HashSet<string> Statistics = Set(
        "all overall summary average averages avg mean median min max minimum maximum count std stdev stddev sd alle mittelwert durchschnitt anzahl "
        + "moyenne tous todos media promedio média gemiddelde среднее 平均 평균");

    private static readonly HashSet<string> Subtotals = Set("subtotal subtotals sub-total sous-total zwischensumme subtotaal subtotale 小計 小计 소계");

    /// <summary>As Total, GRAND TOTAL:, Total (60 rows) or Summe.</summary>
    public static bool IsTotal(string text) => WordsOf(text) is { Length: > 0 and <= MostWords } words && (Totals.Contains(words[0]) || Totals.Contains(words[^1]));

    /// <summary>A total, or another figure of a whole column such as Average.</summary>
    public static bool IsSummary(string text) => IsTotal(text) || (WordsOf(text) is { Length: 1 or 2 } words && Statistics.Contains(words[0]));

    public static bool IsSubtotal(string text) => Subtotals.Contains(text.TrimEnd(':'));

    /// <summary>The label without its word for a total, as North is of North Total. Null if it has none.</summary>
    public static string? SubjectOf(string text) =>
        text.Split(' ') is not { Length: > 1 } words ? null
        : Totals.Contains(words[^1]) ? string.Join(' ', words[..^1])
        : Totals.Contains(words[0]) ? string.Join(' ', words[1..])
        : null;

    private static string[] WordsOf(string text) =>
        text.Length > Longest ? [] : text.Split([' ', '-', '_', ':', '.', '*', '(', ')', '[', ']', '<', '>', '=', '：'], StringSplitOptions.RemoveEmptyEntries);

    private static HashSet<string> Set(string words) => new(words.Split(' '), StringComparer.OrdinalIgnoreCase);
}
