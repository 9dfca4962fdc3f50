namespace Swarm.Runtime;

/// <summary>The nearest that two spacecraft would come, and the losses of control that lead there.</summary>
public sealed class ClosestApproach
{
    private readonly Passage _passage;

    internal ClosestApproach(Passage passage) => _passage = passage;

    /// <summary>The name of one spacecraft.</summary>
    public string First => _passage.Arc.Spacecraft;

    /// <summary>The name of the other.</summary>
    public string Second => _passage.Other.Spacecraft;

    /// <summary>When the first starts to drift: at the last thrust that it gives, or at 0 if it gives none.</summary>
    public double FirstFailure => _passage.Arc.Start;

    /// <summary>When the second starts to drift.</summary>
    public double SecondFailure => _passage.Other.Start;

    /// <summary>When they are nearest.</summary>
    public double Time => _passage.Time;

    /// <summary>How near, in metres in the scenario's safety plane.</summary>
    public double Separation => _passage.Separation;
}
