using System.Globalization;

namespace Swarm.Planner;

/// <summary>
/// A cone program as lines of words: <c>cost KIND</c>; then <c>burn VEHICLE INSTANT WEIGHT CAP</c> for each burn;
/// then <c>equal</c> or <c>at-least</c> with <c>BOUND PENALTY</c> and, for each term, <c>BURN X Y Z NORM</c>.
/// </summary>
internal static class ConeProgramText
{
    public static void Write(ConeProgram program, TextWriter writer)
    {
        void Put(FormattableString text) => writer.Write(FormattableString.Invariant(text));

        Put($"cost {program.Cost}\n");
        foreach (var burn in program.Burns)
            Put($"burn {burn.Vehicle} {burn.Instant} {burn.Weight} {burn.Cap}\n");
        foreach (var row in program.Rows)
        {
            Put($"{(row.IsEquality ? "equal" : "at-least")} {row.Bound} {row.Penalty}");
            foreach (var (burn, linear, norm) in row.Terms)
                Put($" {burn} {linear.X} {linear.Y} {linear.Z} {norm}");
            writer.Write('\n');
        }
    }

    /// <exception cref="FormatException">The text is not a cone program.</exception>
    public static ConeProgram Read(TextReader reader)
    {
        if (reader.ReadLine()?.Split(' ') is not ["cost", var name] || !Enum.TryParse(name, out CostKind cost))
            throw new FormatException("A cone program starts with its cost.");

        var program = new ConeProgram(cost);
        for (var number = 2; reader.ReadLine() is { } line; number++)
        {
            var words = line.Split(' ');
            var values = Array.ConvertAll(words[1..], word => double.Parse(word, CultureInfo.InvariantCulture));
            _ = (words[0], values.Length % 5) switch
            {
                ("burn", 4) => program.AddBurn((int)values[0], (int)values[1], values[2], values[3]),
                ("equal", 2) => program.AddEquality(Terms(values), values[0], values[1]),
                ("at-least", 2) => program.AddAtLeast(Terms(values), values[0], values[1]),
                _ => throw new FormatException($"Line {number} is neither a burn nor a row."),
            };
        }

        return program;
    }

    private static ConeTerm[] Terms(double[] values) =>
        [.. values.Skip(2).Chunk(5).Select(v => new ConeTerm((int)v[0], new(v[1], v[2], v[3]), v[4]))];
}
