using System.Management.Automation;

namespace CausalDiscovery.Cmdlets;

/// <summary>Chooses, for all the answers to one question, the view that gives long names a line of their own.</summary>
internal static class LongNames
{
    /// <param name="room">The width of the names' column in the usual view.</param>
    public static IEnumerable<object> Marked<T>(IReadOnlyList<T> answers, Func<T, string> nameOf, int room)
        where T : class =>
        answers.Any(answer => TextWrap.WidthOf(nameOf(answer)) > room) ? answers.Select(Mark) : answers;

    private static object Mark(object answer)
    {
        var marked = new PSObject(answer);
        marked.TypeNames.Insert(0, $"{answer.GetType().FullName}#LongNames");
        return marked;
    }
}
