namespace CausalDiscovery;

/// <summary>What kind of thing was wrong with the input.</summary>
public enum FaultKind
{
    /// <summary>An option or argument is wrong.</summary>
    InvalidArgument,

    /// <summary>A file or table holds something that cannot be read.</summary>
    InvalidData,

    /// <summary>The request makes no sense for this object.</summary>
    InvalidOperation,

    /// <summary>A file, column or variable does not exist.</summary>
    NotFound,

    /// <summary>A file exists and may not be replaced.</summary>
    AlreadyExists,

    /// <summary>The input is past a stated limit.</summary>
    LimitExceeded,
}

/// <summary>A fault in the input, with a message that says what to do about it.</summary>
public sealed class CausalDiscoveryException : Exception
{
    internal CausalDiscoveryException(string id, FaultKind kind, Message message, Exception? inner = null)
        : this(id, kind, message, inner, Vocabulary.Engine)
    {
    }

    private CausalDiscoveryException(string id, FaultKind kind, Message message, Exception? inner, Vocabulary vocabulary)
        : base(message.In(vocabulary), inner)
    {
        Id = id;
        Kind = kind;
        Text = message;
    }

    /// <summary>A stable name for the fault, which scripts may test for.</summary>
    public string Id { get; }

    /// <summary>What kind of thing was wrong.</summary>
    public FaultKind Kind { get; }

    /// <summary>The message with its terms still open, to quote in another.</summary>
    internal Message Text { get; }

    /// <summary>The same fault, with the way out in a host's words.</summary>
    internal CausalDiscoveryException In(Vocabulary vocabulary) => new(Id, Kind, Text, InnerException, vocabulary);
}
