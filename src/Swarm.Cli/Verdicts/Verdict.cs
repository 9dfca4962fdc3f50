namespace Swarm.Cli;

/// <summary>What a command found, in words: for the terminal, and for the top of the report.</summary>
/// <param name="IsPositive">Whether it is safe.</param>
/// <param name="Headline">One sentence.</param>
/// <param name="Facts">The few figures that a reader wants next.</param>
internal sealed record Verdict(bool IsPositive, string Headline, IReadOnlyList<(string Label, string Value)> Facts)
{
    /// <summary>With one more fact, unless there is none to tell.</summary>
    public Verdict With(string label, string? value) =>
        value is null ? this : this with { Facts = [.. Facts, (label, value)] };
}
