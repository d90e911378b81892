using System.Management.Automation;

namespace CausalDiscovery.Cmdlets;

/// <summary>What every cmdlet shares: error records, cancellation, paths, and engine work off the pipeline thread.</summary>
public abstract class CausalCmdlet : PSCmdlet, IDisposable
{
    private readonly CancellationTokenSource _stop = new();

    private protected CausalCmdlet()
    {
    }

    /// <summary>The threads and the memory that its work may use.</summary>
    private protected virtual RunContext Resources => RunContext.Default;

    internal CancellationToken Cancellation => _stop.Token;

    public void Dispose()
    {
        _stop.Dispose();
        GC.SuppressFinalize(this);
    }

    protected sealed override void ProcessRecord() => Guard(Process);

    protected sealed override void EndProcessing() => Guard(End);

    protected sealed override void StopProcessing() => _stop.Cancel();

    /// <summary>Handles one pipeline input. A fault becomes an error record, and the pipeline goes on.</summary>
    private protected abstract void Process();

    private protected virtual void End()
    {
    }

    /// <summary>Turns a fault in the action into an error record that honours -ErrorAction.</summary>
    internal void Guard(Action action, object? target = null)
    {
        try
        {
            action();
        }
        catch (OperationCanceledException) when (_stop.IsCancellationRequested)
        {
            throw new PipelineStoppedException();
        }
        catch (Exception error) when (ErrorRecords.For(error, target) is { } record)
        {
            WriteError(record);
        }
    }

    /// <summary>Runs engine work, relays its progress and messages, and stops at Ctrl+C.</summary>
    internal T Run<T>(Func<RunContext, T> work) => new EngineRun(this, Resources, _stop.Token).Complete(work);

    /// <summary>Writes each answer as it comes, or a warning that says why there is none.</summary>
    private protected void WriteAnswers(IEnumerable<object> answers, Func<Message> whyNone)
    {
        bool hasAny = false;
        foreach (object answer in answers)
        {
            hasAny = true;
            WriteObject(answer);
        }

        if (!hasAny)
        {
            WriteWarning(whyNone().In(PowerShellVocabulary.Instance));
        }
    }

    /// <summary>Writes a result for each file named. A fault in one file does not stop the others.</summary>
    internal void ReadEach<T>(string[] paths, bool literal, Func<string, RunContext, T> read)
    {
        foreach (string path in paths)
        {
            Guard(() => Array.ForEach(Paths.ToRead(this, path, literal), file => Guard(() => WriteObject(Run(context => read(file, context))), file)), path);
        }
    }
}
