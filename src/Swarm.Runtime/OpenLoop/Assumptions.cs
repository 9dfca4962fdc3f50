using Swarm.Dynamics;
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
        var modelsAreas = scenario.Planner.Dynamics == PlannerDynamics.Full;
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
            .. safety.Sigma > 0 ? Perfect(scenario, modelsAreas) : [],
            Steady(scenario, modelsAreas),
            safety.Sigma > 0 && scenario.Planner.ProcessNoise == 0
                ? "no force is left out of the model (planner.process-noise)"
                : null,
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
            .. Perfect(scenario, modelsAreas: true),
            Steady(scenario, modelsAreas: true),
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

    /// <param name="modelsAreas">Whether the verdict's own forces include those that act on areas.</param>
    private static string?[] Perfect(Scenario scenario, bool modelsAreas)
    {
        var deputies = scenario.Spacecraft.Where(one => one.Name != scenario.Chief).ToList();
        var steered = deputies.FindAll(one => one.Target is not null);
        return
        [
            For(deputies, one => one.InitialError is null, "initial states are as given", "initial-error"),
            For(deputies, one => HasExactFixes(one.Bus.Navigation), "fixes are exact", "bus.navigation"),
            For(
                deputies, one => one.Bus.Navigation.CorrelationTime == 0 && !HasExactFixes(one.Bus.Navigation),
                "fix errors are independent", "bus.navigation.correlation-time"),
            For(
                steered, one => one.Bus.Thruster is { MagnitudeError: 0, DirectionError: 0 },
                "burns are exact", "bus.thruster"),
            For(
                FeelingArea(scenario), one => !modelsAreas || one.Bus.BallisticError == 0,
                "areas and masses are exact", modelsAreas ? "bus.ballistic-error" : "planner.dynamics"),
        ];

        bool HasExactFixes(Navigation receiver) => scenario.Chief is null
            ? receiver is { Position: 0, Velocity: 0 }
            : receiver is { RelativePosition: 0, RelativeVelocity: 0 };
    }

    private static string? Steady(Scenario scenario, bool modelsAreas) => For(
        FeelingArea(scenario), one => !modelsAreas || one.Bus.TumblingArea is null,
        "a failure changes no area", modelsAreas ? "bus.tumbling-area" : "planner.dynamics");

    private static IReadOnlyList<SpacecraftSpec> FeelingArea(Scenario scenario) =>
        scenario.Forces.Drag || scenario.Forces.SolarPressure ? scenario.Spacecraft : [];

    // Says for whom it is assumed, unless that is for all of them or for none.
    private static string? For(
        IReadOnlyList<SpacecraftSpec> swarm, Func<SpacecraftSpec, bool> holds, string assumption, string key)
    {
        var names = swarm.Where(holds).Select(one => one.Name).ToList();
        var whom = names.Count == swarm.Count ? ""
            : names.Count <= 4 ? $" for {string.Join(", ", names)}"
            : Invariant($" for {names.Count} of {swarm.Count} spacecraft");
        return names.Count == 0 ? null : $"{assumption}{whom} ({key})";
    }
}
