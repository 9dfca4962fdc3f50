using Swarm.Planner;
using Swarm.Scenarios;
using static System.FormattableString;

namespace Swarm.Runtime;

/// <summary>What a verdict takes as perfect or leaves out. Any of these could change it.</summary>
internal static class Assumptions
{
    /// <summary>For a plan or a checked burn table.</summary>
    public static IReadOnlyList<string> Of(CertifiedTransfer transfer)
    {
        var (scenario, safety) = (transfer.Scenario, transfer.Scenario.Safety);
        var burns = transfer.Flight.Spacecraft.Any(log => log.Burns.Count > 0);
        string?[] all =
        [
            .. Scope(scenario, transfer.HasImpulses),
            scenario.Planner.Dynamics == PlannerDynamics.Full
                ? null
                : $"motion is {scenario.Planner.Dynamics.Word()} (planner.dynamics)",
            safety.Sigma == 0
                ? "there are no errors of any kind (safety.sigma = 0)"
                : Invariant($"errors are Gaussian and stay within {safety.Sigma} sigma"),
            safety.Sigma > 0 && burns
                ? Invariant($"each spacecraft tracks its plan to within {scenario.Agents.TrackingBound} m")
                : null,
            .. safety.Sigma > 0 ? Perfect(scenario) : [],
        ];
        return [.. all.OfType<string>()];
    }

    /// <summary>For the audit of a run, which follows one draw of the errors under the truth's forces.</summary>
    public static IReadOnlyList<string> Of(Scenario scenario, RunResult run)
    {
        var hasImpulses = run.Audit.Flight.Spacecraft.Any(log => log.Burns.Any(burn => burn.Duration == 0));
        string?[] all =
        [
            .. Scope(scenario, hasImpulses),
            "errors are those of this one seed",
            .. Perfect(scenario),
            scenario.Forces is { Drag: true, DensityError.Sigma: 0 }
                ? "the air is as modelled (truth.density-error)"
                : null,
        ];
        return [.. all.OfType<string>()];
    }

    public static string Horizon(Scenario scenario)
    {
        var orbits = Invariant($"{scenario.Safety.Horizon / scenario.Period:0.##}");
        return $"{orbits} orbit{(orbits == "1" ? "" : "s")} after the transfer";
    }

    private static string?[] Scope(Scenario scenario, bool hasImpulses) =>
    [
        $"nothing counts beyond {Horizon(scenario)}",
        hasImpulses ? "an impulse is given whole or not at all" : null,
        scenario.Safety.FirstBurnAssumed ? "the first burns cannot fail (safety.first-burn)" : null,
        "no thruster fires unbidden",
    ];

    private static string?[] Perfect(Scenario scenario)
    {
        var (swarm, feelsArea) = (scenario.Spacecraft, scenario.Forces.Drag || scenario.Forces.SolarPressure);
        return
        [
            swarm.All(one => one.InitialError is null) ? "initial states are as given (initial-error)" : null,
            feelsArea && swarm.All(one => one.Bus.BallisticError == 0)
                ? "areas and masses are exact (bus.ballistic-error)"
                : null,
            feelsArea && swarm.All(one => one.Bus.TumblingArea is null)
                ? "a failed spacecraft keeps its area (bus.tumbling-area)"
                : null,
            swarm.All(one => one.Bus.Navigation.CorrelationTime == 0)
                ? "fix errors are independent (bus.navigation.correlation-time)"
                : null,
        ];
    }
}
