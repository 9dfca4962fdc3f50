using System.Text;

namespace Swarm.Scenarios;

/// <summary>The rule for the names of scenarios and spacecraft: any text that fits on a line.</summary>
internal static class Names
{
    /// <summary>Why the text cannot be a name, or null.</summary>
    public static string? Refusal(string name)
    {
        if (string.IsNullOrWhiteSpace(name))
            return "a name cannot be blank";
        if (name.Length > Limits.NameLength)
            return $"the name is longer than the limit of {Limits.NameLength} characters";
        return name.EnumerateRunes().Any(c => Rune.IsControl(c) || c == Rune.ReplacementChar || c.Value == 0xFEFF)
            ? "a name cannot hold control characters or broken ones"
            : null;
    }
}
