using static System.FormattableString;
using static Swarm.Dynamics.KvnWriter;

namespace Swarm.Dynamics;

/// <summary>Writes one spacecraft's plan as a CCSDS OPM with manoeuvres.</summary>
internal static class OpmWriter
{
    /// <param name="state">At the epoch, before any burn.</param>
    public static void Write(TextWriter output, string name, Epoch epoch, InertialState state, Bus bus,
        IEnumerable<Burn> burns, TimeScale scale = TimeScale.Utc)
    {
        var writer = new KvnWriter(output, name, epoch, scale);
        writer.Header("CCSDS_OPM_VERS");
        writer.Line();
        writer.Metadata();
        writer.Line();
        writer.Pair("EPOCH", writer.Date(0));
        for (var axis = 0; axis < 3; axis++)
            writer.Pair($"{"XYZ"[axis]}", $"{Length(state.Position[axis])} [km]");
        for (var axis = 0; axis < 3; axis++)
            writer.Pair($"{"XYZ"[axis]}_DOT", $"{Speed(state.Velocity[axis])} [km/s]");

        writer.Line();
        writer.Pair("MASS", Invariant($"{bus.Mass:0.0##########} [kg]"));
        writer.Pair("SOLAR_RAD_AREA", Invariant($"{bus.Area:0.0##########} [m**2]"));
        writer.Pair("SOLAR_RAD_COEFF", Invariant($"{bus.Reflectivity:0.0##########}"));
        writer.Pair("DRAG_AREA", Invariant($"{bus.Area:0.0##########} [m**2]"));
        writer.Pair("DRAG_COEFF", Invariant($"{bus.DragCoefficient:0.0##########}"));

        foreach (var burn in burns)
        {
            writer.Line();
            writer.Line("COMMENT Propellant mass is not modelled.");
            writer.Pair("MAN_EPOCH_IGNITION", writer.Date(burn.Time));
            writer.Pair("MAN_DURATION", Invariant($"{burn.Duration:0.0########} [s]"));
            writer.Pair("MAN_DELTA_MASS", "0.0 [kg]");
            writer.Pair("MAN_REF_FRAME", "RTN");
            for (var axis = 0; axis < 3; axis++)
                writer.Pair($"MAN_DV_{axis + 1}", $"{Speed(burn.Rtn[axis])} [km/s]");
        }
    }
}
