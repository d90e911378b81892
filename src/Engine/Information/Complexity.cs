namespace CausalDiscovery.Information;

/// <summary>How a score charges for the size of a model.</summary>
public enum Complexity
{
    /// <summary>Normalised maximum likelihood, which suits few rows.</summary>
    Nml,

    /// <summary>The Bayesian information criterion, which is stricter and finds fewer edges.</summary>
    Bic,
}
