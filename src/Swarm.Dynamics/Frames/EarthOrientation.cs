namespace Swarm.Dynamics;

/// <summary>Measured polar motion and UT1.</summary>
internal sealed record EarthOrientation(string? Name)
{
    public static EarthOrientation None { get; } = new(Name: null);

    public static EarthOrientation Parse(string name, string text) =>
        throw new InputException(name, 0, "Earth-orientation files are not implemented yet");

    /// <summary>Why the data cannot serve this span, or null if they can.</summary>
    public string? Gap(Epoch from, Epoch to) => Name;
}
