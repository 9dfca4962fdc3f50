using Swarm.Dynamics;

namespace Swarm.Scenarios;

/// <summary>The origin of relative motion, at the scenario's epoch.</summary>
internal sealed record ReferenceOrbit(Epoch Epoch, RelativeFrame Frame);

/// <summary>Reads <c>epoch</c> and the orbit in <c>reference</c>.</summary>
internal static class ReferenceSection
{
    private const string ExampleEpoch = "\"2024-01-01T00:00:00 UTC\"";

    private static readonly string[] ElementKeys =
    [
        "semi-major-axis", "eccentricity", "inclination", "raan", "argument-of-perigee", "true-anomaly", "mean-anomaly",
    ];

    /// <summary>Null if either was refused.</summary>
    public static ReferenceOrbit? Read(
        Section reference, Entry epochEntry, StateFiles files, Ballistics ballistics, string? chief)
    {
        string[][] forms = [ElementKeys, ["position", "velocity"], StateFiles.Keys];
        var form = reference.Form(forms);
        var epoch = ReadEpoch(form == 2 ? epochEntry : epochEntry.Required(ExampleEpoch));
        var originEntry = reference["latitude-origin"];
        var originKind = originEntry.Choice<OriginKind>() ?? OriginKind.Automatic;
        InertialState? state = null;
        if (form == 0)
            state = Elements(reference)?.ToState();
        else if (form == 1)
            state = Cartesian(reference);
        else if (form == 2 && files.Read(reference, epoch, ballistics, chief) is { } filed)
            (epoch, state) = (filed.Epoch, filed.State);
        else if (form < 0 && reference.Self.Value is null or HoconObject)
            reference.Self.Missing("the orbit is missing; give its elements, a position and velocity, or a file");

        if (state is not { } found)
            return null;
        if (OrbitCheck.Refusal(found) is { } refusal)
        {
            reference.Latest(forms[form]).Refuse(refusal);
            return null;
        }

        var origin = Origin(originEntry, originKind, found);
        return epoch is { } start ? new(start, RelativeFrame.About(found, origin)) : null;
    }

    /// <summary>A position and velocity in GCRF.</summary>
    public static InertialState? Cartesian(Section section) =>
        (section["position"].Required("[7000 km, 0, 0]").Vector(Dimension.Length),
            section["velocity"].Required("[0, 7.5 km/s, 0]").Vector(Dimension.Speed)) is ({ } position, { } velocity)
            ? new(position, velocity)
            : null;

    private static LatitudeOrigin Origin(Entry entry, OriginKind kind, InertialState reference)
    {
        // A direction that is nearly the orbit's normal has no steady projection on its plane.
        var isUsable = kind switch
        {
            OriginKind.Node or OriginKind.InitialNode => Math.Sin(KeplerianElements.From(reference).Inclination) > 1e-6,
            OriginKind.XAxis => Math.Abs(RtnFrame.Of(reference).Normal.X) < 0.9,
            _ => true,
        };
        if (!isUsable)
        {
            entry.Refuse(kind == OriginKind.XAxis
                ? "the x axis is too near this orbit's normal; choose node"
                : "an equatorial orbit has no node; choose x-axis");
        }

        return (isUsable ? kind : OriginKind.Automatic) switch
        {
            OriginKind.Node => LatitudeOrigin.AscendingNode,
            OriginKind.InitialNode => LatitudeOrigin.HeldNode(reference),
            OriginKind.XAxis => LatitudeOrigin.XAxis,
            _ => LatitudeOrigin.Suiting(reference),
        };
    }

    private static Epoch? ReadEpoch(Entry entry)
    {
        if (entry.Word() is not { } text)
            return null;
        try
        {
            return Epoch.Parse(text);
        }
        catch (FormatException error)
        {
            entry.Refuse($"{Quote.Of(text)}: {Quote.Short(error.Message, 200)}");
            return null;
        }
    }

    private static KeplerianElements? Elements(Section orbit)
    {
        var a = orbit["semi-major-axis"].Required("7000 km").Quantity(Dimension.Length, Interval.Positive);
        var e = orbit["eccentricity"].Required("0.001")
            .Quantity(Dimension.Number, new(0, Math.BitDecrement(1.0), "at least 0 and below 1"));
        var inclination = orbit["inclination"].Required("98 deg")
            .Quantity(Dimension.Angle, new(0, Math.PI + 1e-5, "between 0 and 180 deg"));
        var isMean = orbit.Form(["true-anomaly"], ["mean-anomaly"]) == 1;
        var (raan, perigee) = (Angle("raan"), Angle("argument-of-perigee"));
        var anomaly = Angle(isMean ? "mean-anomaly" : "true-anomaly");
        if (a is null || e is null || inclination is null)
            return null;
        var elements = new KeplerianElements(a.Value, e.Value, inclination.Value, raan, perigee, anomaly);
        if (OrbitCheck.Refusal(elements) is { } refusal)
        {
            // An axis that is itself too short was most likely written without its unit.
            (a <= Earth.Radius ? orbit["semi-major-axis"] : orbit.Latest("semi-major-axis", "eccentricity"))
                .Refuse(refusal);
            return null;
        }

        return isMean ? elements.WithMeanAnomaly(anomaly) : elements;

        double Angle(string key) =>
            orbit[key].Quantity(Dimension.Angle, new(-2 * Math.Tau, 2 * Math.Tau, "between -720 and 720 deg")) ?? 0;
    }

    private enum OriginKind
    {
        Automatic,
        Node,
        InitialNode,
        XAxis,
    }
}
