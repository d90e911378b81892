using System.Text.Json;
using CausalDiscovery.Models;

namespace CausalDiscovery.Formats;

/// <summary>The hidden cause of a group as JSON holds it.</summary>
internal sealed record StoredHiddenCause
{
    public required string Name { get; init; }

    public required HiddenCauseKind Kind { get; init; }

    public required string[] Variables { get; init; }

    public string[] Causes { get; init; } = [];

    public required double Confidence { get; init; }

    /// <inheritdoc cref="HiddenShape.Dimensions"/>
    public int Dimensions { get; init; }

    /// <inheritdoc cref="HiddenShape.OtherCauses"/>
    public Dictionary<string, string[]> OtherCauses { get; init; } = [];

    public required StoredState[] States { get; init; }

    public static StoredHiddenCause Of(HiddenCause cause) => new()
    {
        Name = cause.Name!,
        Kind = cause.Kind,
        Variables = [.. cause.Variables],
        Causes = [.. cause.Causes],
        Confidence = cause.Confidence!.Value,
        Dimensions = cause.Shape!.Dimensions,
        OtherCauses = cause.Shape.OtherCauses.ToDictionary(member => member.Key, member => member.Value.ToArray()),
        States = [.. cause.States.Select(StoredState.Of)],
    };

    /// <param name="variables">Those of its graph.</param>
    public HiddenCause ToCause(string[] variables)
    {
        IEnumerable<string> named = Variables.Concat(Causes).Concat(OtherCauses.SelectMany(member => member.Value.Append(member.Key)));
        if (named.Except(variables).FirstOrDefault() is { } unknown)
        {
            throw new JsonException($"'{unknown}' is in the hidden cause '{Name}', but not among the variables.");
        }

        bool hasOwnNames = !string.IsNullOrWhiteSpace(Name) && !variables.Contains(Name) && Variables.Union(Causes).Count() == Variables.Length + Causes.Length;
        bool hasModel = Dimensions == 0
            ? Kind == HiddenCauseKind.States && States.Length is >= 2 and <= ClassVector.Count
            : Kind != HiddenCauseKind.Pair && States.Length == 2 && Dimensions is > 0 and <= FactorModel.MostDimensions;
        if (!hasOwnNames || !hasModel || Variables.Length < 2 || Confidence is not (>= 0 and <= 1))
        {
            throw new JsonException($"the hidden cause '{Name}' needs a name of its own, distinct variables, a confidence from 0 to 1, and states that suit its kind.");
        }

        return new(Kind, Variables, Confidence)
        {
            Name = Name,
            Causes = Causes.ToFixedList(),
            States = States.Select(state => state.ToState()).ToFixedList(),
            Shape = new(Dimensions, OtherCauses.ToDictionary(member => member.Key, IReadOnlyList<string> (member) => member.Value.ToFixedList()).ToFixedMap()),
        };
    }
}

/// <summary>A <see cref="HiddenState"/> as JSON holds it.</summary>
internal sealed record StoredState
{
    public required string Name { get; init; }

    public required double Share { get; init; }

    public required string Description { get; init; }

    public Dictionary<string, Dictionary<string, double>> Profile { get; init; } = [];

    public static StoredState Of(HiddenState state) => new()
    {
        Name = state.Name,
        Share = state.Share,
        Description = state.Description,
        Profile = state.Profile.ToDictionary(variable => variable.Key, variable => variable.Value.ToDictionary()),
    };

    public HiddenState ToState() => Profile.Values.SelectMany(shares => shares.Values).Append(Share).All(share => share is >= 0 and <= 1)
        ? new(Name, Share, Description)
        {
            Profile = Profile.ToDictionary(variable => variable.Key, IReadOnlyDictionary<string, double> (variable) => variable.Value.ToFixedMap()).ToFixedMap(),
        }
        : throw new JsonException($"a share of the hidden state '{Name}' is not a number from 0 to 1.");
}
