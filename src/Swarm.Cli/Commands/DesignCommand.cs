using System.CommandLine;
using System.Text.Json.Nodes;
using Swarm.Dynamics;
using Swarm.Planner;
using Swarm.Runtime;
using Swarm.Scenarios;
using static System.FormattableString;

namespace Swarm.Cli;

internal sealed class DesignCommand : SwarmCommand
{
    private const string HighDensity = "high-density", RnSeparated = "rn-separated";

    // Far beyond any swarm that the linear model describes, and small enough that no product overflows.
    private const double LongestLength = 1e7;

    private readonly Argument<string> _layout = new("LAYOUT")
    {
        Description = $"{HighDensity}: a lattice of orbits apart in the RT plane. "
            + $"{RnSeparated}: nested orbits apart in the RN plane, whatever their along-track drift",
    };

    private readonly Option<int> _count = new("--count")
    {
        Description = "How many spacecraft. The origin stays free for a chief",
        HelpName = "N",
        Required = true,
    };

    private readonly Option<string> _separation = Text("--separation", "LENGTH", "The distance to keep, ε"),
        _eccentricity = Text("--eccentricity", "E", "Of the reference orbit. By default 0"),
        _spacing = Text("--spacing", "LENGTH", "a·c₃₄ between neighbours. By default twice the separation"),
        _phase = Text("--phase", "ANGLE", "The direction of c₃₄. By default 0 deg"),
        _normalSpacing = Text("--normal-spacing", "LENGTH", "a·c₅₆ between neighbours. By default (1 + e) spacings"),
        _normalPhase = Text("--normal-phase", "ANGLE", "The direction of c₅₆. By default that of c₃₄"),
        _role = Text("--as", "initial|target", "The key to write for each spacecraft. By default initial"),
        _prefix = Text("--prefix", "TEXT", "What comes before each spacecraft's number. By default s");

    private readonly Option<bool> _json = new("--json") { Description = "Print the design as JSON" };

    public DesignCommand()
        : base("design", "Lay out a safe swarm in closed form, and print it as part of a scenario")
    {
        _layout.AcceptOnlyFromAmong(HighDensity, RnSeparated);
        _role.AcceptOnlyFromAmong("initial", "target");
        _separation.Required = true;
        Add(_layout);
        Option[] options =
            [_count, _separation, _eccentricity, _spacing, _phase, _normalSpacing, _normalPhase, _role, _prefix, _json];
        Array.ForEach(options, Add);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "swarm design high-density --count 6 --separation 100m --eccentricity 0.7 > initial.conf",
        "swarm design rn-separated --count 6 --separation 100m --eccentricity 0.7 --spacing 400m --as target",
    ];

    public override Task<ExitCode> RunAsync(ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        var count = arguments.GetValue(_count);
        Require(count is >= 1 and <= Limits.Spacecraft, _count, $"must be from 1 to {Limits.Spacecraft}");
        var e = Read(arguments, _eccentricity, Dimension.Number) ?? 0;
        Require(e is >= 0 and < 1, _eccentricity, $"must be at least 0 and below 1");
        var separation = Length(arguments, _separation)!.Value;
        var spacing = Length(arguments, _spacing) ?? 2 * separation;
        Require(spacing >= separation, _spacing, $"must be at least the separation, {separation} m");
        var phase = Read(arguments, _phase, Dimension.Angle) ?? 0;

        var (design, tolerance) = arguments.GetValue(_layout) == HighDensity
            ? LayOutLattice(arguments, count, e, separation, spacing, phase)
            : LayOutNest(arguments, count, e, separation, spacing, phase);
        var names = Enumerable.Range(1, count).Select(k => Invariant($"{arguments.GetValue(_prefix) ?? "s"}{k}"));
        var spacecraft = names.Zip(design.Slots, (name, slot) => (Name: name, Constants: Rounded(slot))).ToList();
        var plane = design.Plane == SafetyPlane.RadialNormal ? "rn" : "rt";
        if (arguments.GetValue(_json))
        {
            var document = new JsonObject
            {
                ["format"] = 1,
                ["plane"] = plane,
                ["min_separation_m"] = design.Separation,
                [tolerance.Key] = tolerance.Value,
                ["spacecraft"] = Json.Array(spacecraft, member => new JsonObject
                {
                    ["name"] = member.Name,
                    ["constants_m"] = Json.Numbers(member.Constants),
                }),
            };
            Json.Print(document, terminal.Output);
            return Task.FromResult(ExitCode.Done);
        }

        terminal.Output.WriteLine(Invariant($"""
            # The {arguments.GetValue(_layout)} layout at eccentricity {e}. Under linear Keplerian motion the spacecraft
            # stay {design.Separation:0.###} m from each other and from the origin for ever, in the {plane} plane.
            # They keep {separation} m while {tolerance.Words}.
            """));
        var role = arguments.GetValue(_role) ?? "initial";
        terminal.Output.WriteLine("spacecraft {");
        foreach (var (name, constants) in spacecraft)
        {
            var list = string.Join(", ", constants.Select(value => Invariant($"{value:0.######}")));
            terminal.Output.WriteLine($"  {HoconWriter.Key(name)} {{ {role} = [{list}] }}");
        }

        terminal.Output.WriteLine("}");
        return Task.FromResult(ExitCode.Done);
    }

    private (SwarmDesign, Tolerance) LayOutLattice(
        ParseResult arguments, int count, double e, double separation, double spacing, double phase)
    {
        foreach (var option in new[] { _normalSpacing, _normalPhase })
            Require(arguments.GetValue(option) is null, option, $"belongs to the {RnSeparated} layout");
        var metres = SwarmDesign.AlongTrackTolerance(spacing, separation, e);
        var words = Invariant($"each has a·c₂ within ±{Math.Floor(metres * 100) / 100} m");
        return (SwarmDesign.HighDensity(count, spacing, phase), new("along_track_tolerance_m", metres, words));
    }

    private (SwarmDesign, Tolerance) LayOutNest(
        ParseResult arguments, int count, double e, double separation, double spacing, double phase)
    {
        var normal = Length(arguments, _normalSpacing) ?? (1 + e) * spacing;
        var least = (1 + e) * separation;
        Require(
            normal >= least * (1 - 1e-12), _normalSpacing, $"must be at least (1 + e) separations, {least:0.###} m");

        var radians = SwarmDesign.PhaseTolerance(spacing, normal, separation, e);
        var degrees = Math.Floor(double.RadiansToDegrees(radians) * 100) / 100;
        var normalPhase = Read(arguments, _normalPhase, Dimension.Angle) ?? phase;
        var design = SwarmDesign.RnSeparated(count, e, spacing, normal, phase, normalPhase);
        Require(
            design.Separation >= separation * (1 - 1e-9),
            _normalPhase,
            $"leaves only {design.Separation:0.###} m; keep it within {degrees} deg of --phase or of its opposite");
        var words = Invariant($"c₃₄ and c₅₆ are within {degrees} deg of parallel or anti-parallel");
        return (design, new("phase_tolerance_rad", radians, words));
    }

    // Adding zero turns -0 into 0.
    private static double[] Rounded(IntegrationConstants slot) =>
        [.. slot.ToArray().Select(c => Math.Round(c, 6) + 0.0)];

    private static double? Length(ParseResult arguments, Option<string> option)
    {
        var metres = Read(arguments, option, Dimension.Length);
        Require(
            metres is null or (>= 1e-3 and <= LongestLength),
            option,
            $"must be from 1 mm to {LongestLength / 1000} km");
        return metres;
    }

    private static double? Read(ParseResult arguments, Option<string> option, Dimension dimension)
    {
        try
        {
            return arguments.GetValue(option) is { } text
                ? Quantity.Parse(text, dimension, double.NaN, bareIsSi: dimension == Dimension.Length)
                : null;
        }
        catch (FormatException error)
        {
            throw new InputException(option.Name, 0, error.Message);
        }
    }

    private static void Require(bool holds, Option option, FormattableString cause)
    {
        if (!holds)
            throw new InputException(option.Name, 0, Invariant(cause));
    }

    private static Option<string> Text(string name, string value, string description) =>
        new(name) { Description = description, HelpName = value };

    /// <summary>How far a layout may be bent and still keep the separation: for JSON, and in words.</summary>
    private sealed record Tolerance(string Key, double Value, string Words);
}
