namespace Swarm.Planner;

/// <summary>The free drift of one vehicle after it loses control.</summary>
/// <param name="FailureTime">When it begins: at the last burn made, or at the moment a finite burn is cut.</param>
/// <param name="BurnsMade">How many of its burns, committed ones first, were made in whole or in part.</param>
internal readonly record struct Contingency(string Vehicle, double FailureTime, int BurnsMade);

/// <summary>Two arcs at one instant. Lengths are metres in the safety plane.</summary>
/// <param name="Required">ε + β there.</param>
internal sealed record Approach(Contingency First, Contingency Second, double Time, double Separation, double Required)
{
    public double Margin => Separation - Required;

    /// <summary>What β is made of there.</summary>
    public BetaParts Beta { get; init; }

    public bool Involves(string vehicle) => First.Vehicle == vehicle || Second.Vehicle == vehicle;
}

/// <summary>How near one arc, the first of both approaches, comes to any arc of any other vehicle.</summary>
/// <param name="Closest">Where the separation is least.</param>
/// <param name="Tightest">Where the separation less ε + β is least.</param>
internal sealed record ArcSafety(Approach Closest, Approach Tightest);
