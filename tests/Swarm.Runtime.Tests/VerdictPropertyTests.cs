using Swarm.Dynamics;
using Swarm.Planner;
using Swarm.Scenarios;
using Swarm.Truth;
using static System.FormattableString;

namespace Swarm.Runtime.Tests;

/// <summary>What must hold of every verdict, on drawn orbits up to e = 0.9 and swarms from 30 m to 300 km.</summary>
public class VerdictPropertyTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 25)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void States_survive_every_conversion(int seed)
    {
        var drawn = new Drawn(seed);
        var frame = drawn.Scenario().Frame;
        Assert.All(drawn.Scenario().Spacecraft, spacecraft =>
        {
            var state = frame.ToInertial(spacecraft.Initial);
            InertialState[] again =
            [
                frame.ToInertial(frame.ToConstants(state)),
                frame.FromRtn(frame.ToRtn(state)),
                RelativeOrbitalElements.Of(frame, state).ToState(frame),
                RectilinearConstants.ToState(frame, RectilinearConstants.Of(frame, state))!.Value,
                KeplerianElements.From(state).ToState(),
                frame.FromRtn(SafetyPlane.RadialNormal.Rectilinear(
                    SafetyPlane.RadialNormal.Coordinates(frame.ToRtn(state), frame.Reference), frame.Reference)),
            ];

            Assert.All(again, back => Assert.InRange((back.Position - state.Position).Norm, 0, 1e-3));
            Assert.InRange(again.Max(back => (back.Velocity - state.Velocity).Norm), 0, 1e-3 * frame.MeanMotion);
        });
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_certified_bound_never_exceeds_the_audit_of_the_same_burns(int seed)
    {
        var drawn = new Drawn(seed);
        var scenario = drawn.Scenario();

        var transfer = CertifiedTransfer.Check(scenario, drawn.Burns(scenario));
        var (safety, end) = (scenario.Safety, scenario.Transfer.Duration);
        var underOnePlan = transfer.Flight.Spacecraft.Select(log => log with
        {
            Adoptions = [new(0, 0, 1), .. log.Burns.Select((burn, k) => new Adoption(burn.Time, k + 1, 1))],
        });
        var flight = transfer.Flight with
        {
            Forces = new(scenario.Epoch, scenario.Forces),
            Spacecraft = [.. underOnePlan],
        };
        var audited = SafetyAudit.Run(flight, safety.Plane, safety.Separation, end, safety.Horizon).Worst!.Separation;

        Assert.InRange(transfer.Certificate.Margin + safety.Separation, double.MinValue, audited);
        Assert.Equal(audited, transfer.Certificate.MinSeparation, 0.01 + 1e-3 * audited);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void No_planted_solution_is_called_impossible_and_check_accepts_every_safe_plan(int seed)
    {
        var drawn = new Drawn(seed);
        var (scenario, burns) = drawn.Planted();
        Assert.True(CertifiedTransfer.Check(scenario, burns).Safe);

        var plan = TransferPlanner.Plan(scenario.ToPlanningProblem());

        Assert.NotEqual(PlanStatus.Impossible, plan.Status);
        var again = CertifiedTransfer.Check(scenario, plan.Vehicles.ToDictionary(own => own.Name, own => own.Burns));
        Assert.True(again.Safe || !plan.Safe, again.Unflyable);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(6)]
    [InlineData(12)]
    [InlineData(16)]
    public void No_cut_of_a_burn_comes_closer_than_the_partial_burn_separation_and_some_cut_comes_near_it(int seed)
    {
        var drawn = new Drawn(seed);
        var scenario = drawn.Scenario();
        var table = drawn.Burns(scenario);
        table["c"] = [];
        var claimed = CertifiedTransfer.Check(scenario, table).ClosestIfCut!.Separation;

        var least = table["b"].SelectMany((_, k) => Enumerable.Range(1, 20).Select(i => Cut(k, i / 20.0))).Min();

        Assert.InRange(least - claimed, -0.01 - 1e-3 * claimed, 0.05 * drawn.Size);

        double Cut(int k, double share)
        {
            Burn[] cut = [.. table["b"].Take(k), table["b"][k] with { Rtn = share * table["b"][k].Rtn }];
            var changed = new Dictionary<string, IReadOnlyList<Burn>>(table) { ["b"] = cut };
            return CertifiedTransfer.Check(scenario, changed).Certificate.MinSeparation;
        }
    }

    // Two spacecraft near each other, up to 300 km from a third.
    private sealed class Drawn
    {
        private readonly RandomStream _random;
        private readonly string _text;

        public Drawn(int seed)
        {
            _random = new(seed, "verdicts");
            var e = new[] { 0, 0.002, 0.2, 0.6, 0.9 }[seed % 5];
            var length = 30 * Math.Pow(10, seed / 5 % 5);
            Size = Math.Min(length, 3000);
            var (axis, plane) = (_random.Uniform(6900e3, 7500e3) / (1 - e), new[] { "3d", "rn", "rt" }[seed % 3]);
            _text = Invariant($$"""
                epoch = "2024-05-01T00:00:00 UTC"
                reference {
                  semi-major-axis = {{axis}} m, eccentricity = {{e}}, inclination = {{_random.Uniform(20, 160)}} deg
                  mean-anomaly = {{_random.Uniform(0, 360)}} deg, argument-of-perigee = {{_random.Uniform(0, 360)}} deg
                }
                truth { gravity-degree = 12, gravity-order = 12 }
                transfer.duration = 1.5 orbits
                safety { separation = 1 m, sigma = 0, horizon = 0.5 orbits, plane = {{plane}} }
                spacecraft { a.initial = [0, 0, 0, 0, 0, 0], b.initial.roe = {{Roe()}}, c.initial.roe = {{Roe()}} }

                """);

            string Roe() => Invariant($"[0, {length + Next()}, {Next()}, {Next()}, {Next()}, {Next()}]");
        }

        public double Size { get; }

        public Scenario Scenario(string more = "") => Scenarios.Scenario.Parse(_text + more);

        public Dictionary<string, IReadOnlyList<Burn>> Burns(Scenario scenario)
        {
            var pace = 0.1 * Math.Tau / scenario.Period;
            return new() { ["a"] = [], ["b"] = Three(), ["c"] = Three() };

            Burn[] Three() =>
            [
                .. Enumerable.Range(0, 3).Select(k => new Burn(
                    (k + _random.Uniform(0.1, 0.9)) * scenario.Period / 2,
                    pace * new Vec3(Next(), Next() / 5, Next()))),
            ];
        }

        /// <summary>Targets that drawn burns only just reach, with a separation that they only just keep.</summary>
        public (Scenario Scenario, Dictionary<string, IReadOnlyList<Burn>> Burns) Planted()
        {
            var free = Scenario();
            var (burns, end) = (Burns(free), free.Transfer.Duration);
            var flown = CertifiedTransfer.Check(free, burns);
            var final = flown.Flight.Retrace([end, end]).Last();
            var grid = BurnGrid.Times(free.Reference, end, free.Transfer.BurnSpacing);
            var thrust = free.DefaultBus.Mass * burns.Values.SelectMany(own => own).Max(burn =>
            {
                var k = Array.FindLastIndex(grid, time => time <= burn.Time);
                return 3 * burn.Rtn.Norm / (grid[k + 1] - grid[k]);
            });
            var scenario = Scenario(Invariant($"bus.thruster.max-thrust = {thrust} N"));
            var targeted = scenario.Spacecraft.Select((one, i) => i == 0 ? one : one with
            {
                Target = final.Frame.ToConstants(final.States[i]) + 0.95 * scenario.Agents.Tolerance
                    * IntegrationConstants.From([.. Enumerable.Range(0, 6).Select(_ => _random.Uniform(-1, 1))]),
            });
            var separation = Math.Max(1e-3, 0.97 * (flown.Certificate.Margin + free.Safety.Separation));
            var safety = scenario.Safety with { Separation = separation };
            return (scenario with { Spacecraft = [.. targeted], Safety = safety }, burns);
        }

        private double Next() => _random.Uniform(-Size, Size);
    }
}
