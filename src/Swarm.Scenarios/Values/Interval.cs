namespace Swarm.Scenarios;

/// <summary>The SI values that a key may take.</summary>
/// <param name="Words">How messages state it, where SI numbers would read badly.</param>
internal readonly record struct Interval(double Low, double High, string? Words = null)
{
    // Sizes beyond these have no use, and their squares and quotients would overflow further on.
    private const double Tiny = 1e-12;
    private const double Huge = 1e12;

    public static Interval Any => new(-Huge, Huge);

    public static Interval NotNegative => new(0, Huge);

    public static Interval Positive => new(Tiny, Huge);

    public static Interval UpToADay => new(0, 86400, "between 0 and 1 day");

    public static Interval Share => new(0, 1, "between 0 and 100 %");

    /// <summary>Why the value is outside, or null.</summary>
    public string? Refusal(double value, Dimension dimension)
    {
        if (value >= Low && value <= High)
            return null;
        if (Words is not null)
            return $"must be {Words}";
        if (value <= 0 && Low >= 0)
            return Low > 0 ? "must be greater than zero" : "must not be negative";
        var limit = $"{Quote.Number(value < Low ? Low : High)} {dimension.Symbol}".TrimEnd();
        return $"must be at {(value < Low ? "least" : "most")} {limit}";
    }
}
