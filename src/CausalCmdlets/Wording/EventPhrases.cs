using CausalDiscovery.Data;

namespace CausalDiscovery.Cmdlets;

/// <summary>PowerShell's words for the ways out of a fault in a log.</summary>
internal static class EventPhrases
{
    public static Dictionary<Term, string> All { get; } = new()
    {
        [EventRemedies.Convert] = "ConvertTo-EventSequence",
        [EventRemedies.FindTriggers] = "Get-EventTrigger",
        [EventRemedies.DeriveKind] = @"$rows | Select-Object *, @{ Name = 'Kind'; Expression = { $_.Message -replace '\S*\d\S*', '#' } } "
            + "| ConvertTo-EventSequence -Event Kind",
        [EventRemedies.NoEndTime] = "-EndTime @()",
        [EventRemedies.PassTheLog] = "Pass the log with -Log (ConvertTo-EventSequence <file> ...)",
    };
}
