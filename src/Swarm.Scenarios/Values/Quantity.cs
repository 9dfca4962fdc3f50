using System.Globalization;
using System.Text.RegularExpressions;
using Swarm.Dynamics;

namespace Swarm.Scenarios;

/// <summary>Reads a number with its unit into SI, and refuses whatever could mean two things.</summary>
internal static partial class Quantity
{
    private const int MaxLength = 200;

    // In other letters these are our milli units; as written they are SI's mega.
    private static readonly string[] MegaOrMilli = ["Mm", "Mm/s", "Ms", "MN", "MNs", "MNS", "Mg"];

    /// <param name="period">The seconds in one orbit.</param>
    /// <param name="bareIsSi">Whether a number without a unit is taken as SI, as it is in lists.</param>
    /// <exception cref="FormatException">Its message is the cause.</exception>
    public static double Parse(string text, Dimension dimension, double period, bool bareIsSi = false)
    {
        var match = NumberThenUnit().Match(text.Length > MaxLength ? "" : NumberText.Plain(text).Trim());
        if (!match.Success)
            throw new FormatException($"{Quote.Of(text)} is not {Wanted(dimension)}");
        var rest = match.Groups["rest"].Value;
        if (GroupedDigits().IsMatch(rest))
        {
            throw new FormatException(
                $"{Quote.Of(text)} is ambiguous; write a decimal point, and nothing between thousands");
        }

        var unit = rest.Length == 0 ? new Unit("") : FindUnit(rest.Trim(), dimension);
        var exponent = match.Groups["exponent"] is { Success: true } written
            ? int.Parse(written.ValueSpan, CultureInfo.InvariantCulture)
            : 0;
        var value = unit.Factor * double.Parse(
            FormattableString.Invariant($"{match.Groups["digits"].Value}e{exponent + unit.Power}"),
            CultureInfo.InvariantCulture);
        if (rest.Length == 0 && dimension.NeedsUnit && !bareIsSi && value != 0)
            throw new FormatException($"{Quote.Of(text)} has no unit; expected {Wanted(dimension)}");
        value = unit.Orbits switch { 1 => value * period, -1 => value / period, _ => value };

        // Adding zero turns -0 into 0, so that both spellings give the same bits.
        return double.IsFinite(value) ? value + 0.0 : throw new FormatException($"{Quote.Of(text)} is too large");
    }

    private static string Wanted(Dimension dimension) => dimension.NeedsUnit
        ? $"{dimension.Name} in {Quote.Alternatives([.. dimension.Units.Select(unit => unit.Names[0])])}"
        : dimension == Dimension.Fraction ? "a fraction such as 5 % or 0.05" : dimension.Name;

    private static Unit FindUnit(string written, Dimension dimension)
    {
        var name = Canonical(written);
        if (Array.Find(dimension.Units, unit => unit.Names.Contains(name)) is { } exact)
            return exact;
        var near = Array.FindAll(dimension.Units, unit => unit.Names.Contains(name, StringComparer.OrdinalIgnoreCase));
        if (near.Length > 1 || (near.Length == 1 && MegaOrMilli.Contains(name)))
        {
            throw new FormatException(
                $"the letter case of {Quote.Of(written)} leaves its size open; expected {Wanted(dimension)}");
        }

        if (near is [var only])
            return only;
        var other = Dimension.All.FirstOrDefault(kind => kind.Units.Any(unit => unit.Names.Contains(name)));
        throw new FormatException(other is null
            ? $"{Quote.Of(written)} is not a known unit; expected {Wanted(dimension)}"
            : $"{Quote.Of(written)} makes it {other.Name}; expected {Wanted(dimension)}");
    }

    // µm/s, m², m^2, N·s, "per orbit" and their like, in the spelling of the tables.
    private static string Canonical(string unit) => string.Concat(
        Joiners().Replace(InverseSecond().Replace(Per().Replace(unit, "/"), "/s"), "").Select(c => c switch
        {
            'µ' or 'μ' or 'Μ' => 'u',
            '²' => '2',
            'º' or '˚' => '°',
            _ => c,
        }));

    [GeneratedRegex(@"\A(?<digits>[+-]?([0-9]+\.?[0-9]*|\.[0-9]+))([eEdD](?<exponent>[+-]?[0-9]{1,4}))?(?<rest>.*)\z")]
    private static partial Regex NumberThenUnit();

    [GeneratedRegex(@"\A[,.' ][0-9]")]
    private static partial Regex GroupedDigits();

    [GeneratedRegex(@"\bper\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Per();

    [GeneratedRegex(@"s(\^?-1|⁻¹)\z")]
    private static partial Regex InverseSecond();

    [GeneratedRegex(@"[ ^*·⋅]|(?<=[A-Za-z])[.-](?![0-9])")]
    private static partial Regex Joiners();
}
