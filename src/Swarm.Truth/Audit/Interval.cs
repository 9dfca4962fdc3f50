namespace Swarm.Truth;

/// <summary>A closed interval, of time or of a curve's parameter.</summary>
internal readonly record struct Interval(double From, double To)
{
    public static Interval Unit => new(0, 1);

    public double Length => To - From;

    public Interval FirstHalf => this with { To = At(0.5) };

    public Interval SecondHalf => this with { From = At(0.5) };

    public double At(double share) => From + share * Length;

    public bool Meets(Interval other) => From <= other.To && other.From <= To;
}
