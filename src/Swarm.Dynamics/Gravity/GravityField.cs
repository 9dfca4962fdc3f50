namespace Swarm.Dynamics;

/// <summary>A model of the Earth's gravity in spherical harmonics.</summary>
internal sealed record GravityField(string Name, int MaxDegree)
{
    /// <summary>The highest degree that can be evaluated.</summary>
    public const int DegreeLimit = 1000;

    public static GravityField Egm96 { get; } = new("EGM96", 36);

    public static GravityField Parse(string name, string text, int maxDegree) =>
        throw new InputException(name, 0, "gravity files are not implemented yet");
}
