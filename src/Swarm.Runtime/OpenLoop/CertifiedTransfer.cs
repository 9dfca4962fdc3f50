using Swarm.Dynamics;
using Swarm.Planner;
using Swarm.Scenarios;
using Swarm.Truth;

namespace Swarm.Runtime;

/// <summary>Burns in open loop, ours or anyone's, with the certificate's verdict on them.</summary>
/// <param name="Flight">The burns and the initial states, under the planner's dynamics.</param>
/// <param name="Targets">In the scenario's order, as they were assigned.</param>
internal sealed record CertifiedTransfer(
    Scenario Scenario, Flight Flight, IReadOnlyList<IntegrationConstants?> Targets, Certificate Certificate)
{
    /// <summary>Why the burns cannot be flown as they are written; null if they can.</summary>
    public string? Unflyable => IsRounded
        ? "The burns are safe as written, but not as the thrusters would round them. The figures are for the latter."
        : ThrustLimit.FirstBreach(Scenario, Flight);

    private bool IsRounded { get; init; }

    public bool Safe => Certificate.Safe && Unflyable is null;

    public double DeltaV => Flight.Spacecraft.Sum(log => log.Burns.Sum(burn => burn.Rtn.Norm));

    public IReadOnlyList<IntegrationConstants?> WrittenTargets => field ??= [.. Targets.Select(Scenario.AsWritten)];

    public Passage? Closest => Certificate.Closest is { } closest ? Passage.Of(closest) : null;

    public Passage? Tightest => Certificate.Tightest is { } tightest ? Passage.Of(tightest) : null;

    /// <summary>The closest approach if any burn may stop part-way. Null for a lone spacecraft.</summary>
    public Planner.Approach? ClosestIfCut => field ??= Certificate.ClosestIfCut(Unrounded(Scenario), Burns);

    /// <summary>The least margin if the burns are flown as written, with every error left uncorrected.</summary>
    public Planner.Approach? TightestInOpenLoop =>
        field ??= Certificate.TightestInOpenLoop(Unrounded(Scenario), Burns);

    public bool HasImpulses => Flight.Spacecraft.Any(log => log.Burns.Any(burn => burn.Duration == 0));

    private IReadOnlyList<Burn>[] Burns => [.. Flight.Spacecraft.Select(log => log.Burns)];

    /// <summary>
    /// The constants that the burns lead to by nonlinear propagation, less the target; null without one.
    /// </summary>
    public IReadOnlyList<IntegrationConstants?> TerminalErrors =>
        field ??= [.. FinalConstants(Scenario, Flight).Zip(Targets, (final, target) => final - target)];

    public static CertifiedTransfer Of(Scenario scenario, PlanResult plan) => new(
        scenario,
        FlightOf(scenario, [.. plan.Vehicles.Select(vehicle => vehicle.Burns)]),
        [.. plan.Vehicles.Select(vehicle => vehicle.Target)],
        plan.Certificate);

    /// <summary>
    /// Certifies a burn table, which must be safe both as it is written and as the thrusters would round it. The
    /// figures are those of the table as written, unless it is the rounding that fails.
    /// </summary>
    public static CertifiedTransfer Check(Scenario scenario, IReadOnlyDictionary<string, IReadOnlyList<Burn>> table)
    {
        IReadOnlyList<Burn>[] written = [.. scenario.Spacecraft.Select(spacecraft => table[spacecraft.Name])];
        IReadOnlyList<Burn>[] rounded = [.. scenario.Spacecraft.Zip(written, Rounded)];
        var asWritten = CheckUnrounded(scenario, written);
        if (!asWritten.Safe || written.Zip(rounded, Enumerable.SequenceEqual).All(same => same))
            return asWritten;
        var asRounded = CheckUnrounded(scenario, rounded);
        return asRounded.Certificate.Safe ? asWritten : asRounded with { IsRounded = true };

        static Burn[] Rounded(SpacecraftSpec one, IReadOnlyList<Burn> burns) =>
        [
            .. burns.Select(burn => burn with { Rtn = one.Bus.Thruster.Quantise(burn.Rtn, one.Bus.Mass) })
                .Where(burn => burn.Rtn != Vec3.Zero),
        ];
    }

    private static PlanningProblem Unrounded(Scenario scenario)
    {
        var problem = scenario.ToPlanningProblem();
        var vehicles = problem.Vehicles.Select(vehicle => vehicle with
        {
            Bus = vehicle.Bus with { Thruster = vehicle.Bus.Thruster with { MinImpulse = 0, ImpulseStep = 0 } },
        });
        return problem with { Vehicles = [.. vehicles] };
    }

    private static CertifiedTransfer CheckUnrounded(Scenario scenario, IReadOnlyList<Burn>[] burns)
    {
        var certificate = Certificate.Check(Unrounded(scenario), burns);
        var flight = FlightOf(scenario, burns);
        return new(scenario, flight, TargetMatching.Of(scenario, FinalConstants(scenario, flight)), certificate);
    }

    private static IntegrationConstants[] FinalConstants(Scenario scenario, Flight flight)
    {
        var end = flight.Retrace([scenario.Transfer.Duration, scenario.Transfer.Duration]).Last();
        return [.. end.States.Select(end.Frame.ToConstants)];
    }

    private static Flight FlightOf(Scenario scenario, IReadOnlyList<Burn>[] burns)
    {
        var frame = scenario.Frame;
        return new(
            new PlannerForces(scenario.Epoch, scenario.Forces, scenario.Planner.Dynamics).Model,
            scenario.Reference,
            scenario.ToPlanningProblem().ReferenceBallistics,
            [.. scenario.Spacecraft.Zip(burns, (spacecraft, own) => new FlightLog(
                spacecraft.Name, spacecraft.Bus.Ballistics, frame.ToInertial(spacecraft.Initial), own, []))],
            frame.Origin);
    }
}
