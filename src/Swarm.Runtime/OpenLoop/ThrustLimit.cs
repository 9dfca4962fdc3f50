using Swarm.Dynamics;
using Swarm.Scenarios;
using Swarm.Truth;

namespace Swarm.Runtime;

/// <summary>A thruster clips what it cannot give, and the spacecraft then flies arcs that nobody certified.</summary>
internal static class ThrustLimit
{
    // Tables come with rounded digits.
    private const double TimeRounding = 0.5, SizeRounding = 1e-3;

    /// <summary>The first burn that is beyond its thruster, in a sentence; null if there is none.</summary>
    public static string? FirstBreach(Scenario scenario, Flight flight)
    {
        var grid = BurnGrid.Times(scenario.Reference, scenario.Transfer.Duration, scenario.Transfer.BurnSpacing);
        foreach (var (spacecraft, log) in scenario.Spacecraft.Zip(flight.Spacecraft))
        {
            // Impulses share what the thruster gives in their interval of the burn grid.
            var asked = new double[grid.Length];
            foreach (var burn in log.Burns)
            {
                var k = Math.Min(grid.Length - 2, Array.FindLastIndex(grid, time => time <= burn.Time + TimeRounding));
                var (size, seconds) = burn.Duration > 0
                    ? (burn.Rtn.Norm, burn.Duration)
                    : (asked[k] += burn.Rtn.Norm, grid[k + 1] - grid[k]);
                var limit = spacecraft.Bus.Thruster.MaxThrust / spacecraft.Bus.Mass * seconds;
                if (size > limit * (1 + SizeRounding))
                {
                    return FormattableString.Invariant(
                        $"{log.Name} needs {size:G3} m/s at {burn.Time:0} s, but its thruster gives {limit:G3} m/s.");
                }
            }
        }

        return null;
    }
}
