using System.Management.Automation;

namespace CausalDiscovery.Cmdlets;

/// <summary>Turns faults into error records with a stable ID and a true category.</summary>
internal static class ErrorRecords
{
    /// <summary>Null for an exception that is no fault of the input, which must surface as it is.</summary>
    public static ErrorRecord? For(Exception error, object? target) => error switch
    {
        CausalDiscoveryException fault => new(fault.In(PowerShellVocabulary.Instance), fault.Id, Category(fault.Kind), target),
        UnauthorizedAccessException => Advise(error, "AccessDenied", ErrorCategory.PermissionDenied, target, "Check its permissions, or use another path."),
        IOException => Advise(error, "FileUnavailable", ErrorCategory.OpenError, target, "Close any program that holds the file and check the disk, or use another path."),
        _ => null,
    };

    private static ErrorRecord Advise(Exception error, string id, ErrorCategory category, object? target, string advice) =>
        new(error, id, category, target) { ErrorDetails = new($"{error.Message} {advice}") };

    private static ErrorCategory Category(FaultKind kind) => kind switch
    {
        FaultKind.InvalidArgument => ErrorCategory.InvalidArgument,
        FaultKind.InvalidData => ErrorCategory.InvalidData,
        FaultKind.NotFound => ErrorCategory.ObjectNotFound,
        FaultKind.AlreadyExists => ErrorCategory.ResourceExists,
        FaultKind.LimitExceeded => ErrorCategory.LimitsExceeded,
        _ => ErrorCategory.InvalidOperation,
    };
}
