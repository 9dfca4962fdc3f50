using Swarm.Dynamics;

namespace Swarm.Runtime;

/// <summary>A scenario key, and the values that a campaign gives it in turn, as the user wrote them.</summary>
internal sealed record Sweep(string Key, IReadOnlyList<string> Values)
{
    public const string Option = "--sweep";

    /// <summary>Reads KEY=A,B,… Commas inside brackets, braces and quotes belong to their value.</summary>
    public static Sweep Parse(string text)
    {
        var sides = Split(text, '=');
        if (sides.Count < 2 || sides[0].Length == 0)
            throw Refusal(null, $"expected KEY=A,B,… such as links.loss=0%,10%, but found '{text}'");

        var (key, values) = (sides[0], Split(string.Join('=', sides.Skip(1)), ','));
        if (key.Trim('"').Equals("seed", StringComparison.OrdinalIgnoreCase))
            throw Refusal(key, "seeds are not swept; give the first with --seed, and their number with --runs");
        if (values.Contains(""))
            throw Refusal(key, "one of the values is empty");
        if (values.CountBy(value => value).FirstOrDefault(count => count.Value > 1).Key is { } repeated)
            throw Refusal(key, $"the value '{repeated}' is given twice");

        return new Sweep(key, values);
    }

    public static InputException Refusal(string? key, string cause) => new([new InputProblem(Option, 0, key, cause)]);

    private static List<string> Split(string text, char separator)
    {
        var parts = new List<string>();
        var (start, depth, quoted) = (0, 0, false);
        for (var i = 0; i < text.Length; i++)
        {
            if (quoted && text[i] == '\\')
                i++;
            else if (text[i] == '"')
                quoted = !quoted;
            else if (!quoted)
                depth += text[i] switch { '[' or '{' => 1, ']' or '}' => -1, _ => 0 };

            if (!quoted && depth == 0 && text[i] == separator)
            {
                parts.Add(text[start..i].Trim());
                start = i + 1;
            }
        }

        parts.Add(text[start..].Trim());
        return parts;
    }
}
