using Swarm.Dynamics;

namespace Swarm.Planner.Tests;

public class ConeSolverTests
{
    private static readonly Vec3[] Axes = [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)];

    public static TheoryData<string> Engines => [nameof(ConeEngine.Glop), nameof(ConeEngine.DenseSimplex)];

    [Theory, MemberData(nameof(Engines))]
    public void The_cheapest_way_onto_a_plane_follows_each_cost(string engine)
    {
        // 1 / (dual norm of the row): ‖(3, 4, 0)‖ = 5, its largest component 4, and ‖(3, 4, 0, 0, 0, 2)‖ = √29.
        (CostKind, double)[] cases = [(CostKind.Fuel, 5), (CostKind.PerAxis, 4), (CostKind.Stacked, Math.Sqrt(29))];
        foreach (var (cost, gain) in cases)
        {
            var program = new ConeProgram(cost);
            program.AddEquality(
                [new(program.AddBurn(0, 0), new(3, 4, 0)), new(program.AddBurn(1, 0), new(0, 0, 2))], 1);

            var solution = Solve(program, engine);

            Assert.Equal(ConeStatus.Solved, solution.Status);
            Assert.Equal(1 / gain, solution.Cost, 1e-5);
            Assert.Equal(1 / gain, solution.Duals[0], 1e-5);
        }
    }

    [Theory, MemberData(nameof(Engines))]
    public void A_cap_pushes_the_rest_onto_a_dearer_burn(string engine)
    {
        var program = new ConeProgram(CostKind.Fuel);
        int cheap = program.AddBurn(0, 0, cap: 0.3), dear = program.AddBurn(0, 1, weight: 2);
        var (shut, goal) = (program.AddBurn(0, 2, weight: 0.1, cap: 0), new Vec3(0.6, 0, 0.8));
        foreach (var axis in Axes)
            program.AddEquality([new(cheap, axis), new(dear, axis), new(shut, axis)], goal.Dot(axis));

        var solution = Solve(program, engine);

        Assert.Equal(0.3 + 2 * 0.7, solution.Cost, 1e-4);
        Assert.Equal(0.3, solution.Burns[cheap].Norm, 1e-4);
        Assert.Equal(Vec3.Zero, solution.Burns[shut]);
    }

    [Theory, MemberData(nameof(Engines))]
    public void A_norm_term_discounts_what_a_burn_gives(string engine)
    {
        var program = new ConeProgram(CostKind.Fuel);
        program.AddAtMost([new(program.AddBurn(0, 0), new(3, 4, 0), Norm: 1)], -8);

        var solution = Solve(program, engine);

        Assert.Equal(0, (solution.Burns[0] - new Vec3(-1.2, -1.6, 0)).Norm, 1e-6);
    }

    [Theory]
    [InlineData(0.1, 0, 10)]
    [InlineData(0.3, 2, 0)]
    public void A_soft_row_is_met_only_if_that_is_cheaper_than_its_penalty(double penalty, double cost, double missed)
    {
        var program = new ConeProgram(CostKind.Fuel);
        program.AddEquality([new(program.AddBurn(0, 0), new(3, 4, 0))], -10, penalty);

        var solution = ConeSolver.Solve(program);

        Assert.Equal(ConeStatus.Solved, solution.Status);
        Assert.Equal(cost, solution.Cost, 1e-6);
        Assert.Equal(missed, solution.Violations[0], 1e-6);
        Assert.Equal(cost + penalty * missed, solution.Objective, 1e-6);
    }

    [Theory, MemberData(nameof(Engines))]
    public void A_goal_just_beyond_the_cap_is_infeasible_and_one_just_within_is_solved(string engine)
    {
        foreach (var (cap, status) in new[] { (0.9999, ConeStatus.Infeasible), (1.0001, ConeStatus.Solved) })
        {
            var program = new ConeProgram(CostKind.Fuel);
            var burn = program.AddBurn(0, 0, cap: cap);
            foreach (var axis in Axes)
                program.AddEquality([new(burn, axis)], new Vec3(1, 2, 3).Unit.Dot(axis));

            Assert.Equal(status, Solve(program, engine).Status);
        }
    }

    [Theory, MemberData(nameof(Engines))]
    public void A_dear_but_feasible_program_is_not_called_infeasible(string engine)
    {
        var program = new ConeProgram(CostKind.Fuel);
        var burn = program.AddBurn(0, 0);
        program.AddEquality([new(burn, new(1, 0, 0))], 0);
        program.AddEquality([new(burn, new(1, 1e-5, 0))], 1e-4);

        var solution = Solve(program, engine);

        Assert.Equal(ConeStatus.Solved, solution.Status);
        Assert.Equal(10, solution.Cost, 1e-3);
    }

    [Fact]
    public void Rows_without_terms_are_constants()
    {
        var program = new ConeProgram(CostKind.Fuel);
        Assert.Equal(ConeStatus.Solved, ConeSolver.Solve(program).Status);

        program.AddAtLeast([], -1);
        program.AddAtLeast([], 3, penalty: 2);
        Assert.Equal(6, ConeSolver.Solve(program).LowerBound, 1e-9);

        program.AddEquality([], 1);
        Assert.Equal(ConeStatus.Infeasible, ConeSolver.Solve(program).Status);
    }

    [Fact]
    public void A_change_of_plane_is_one_burn_at_the_node()
    {
        var frame = RelativeFrame.About(new KeplerianElements(7e6, 0, 1, 0, 0, 0).ToState());
        var program = new ConeProgram(CostKind.Fuel);
        var effects = BurnGrid.Times(frame.Reference, 3 * frame.Period, Math.PI / 6)
            .Select((t, i) => (Burn: program.AddBurn(0, i), frame.After(t).BurnEffect)).ToArray();
        for (var row = 0; row < 6; row++)
        {
            var change = row == 4 ? 100 : 0;
            program.AddEquality([.. effects.Select(e => new ConeTerm(e.Burn, e.BurnEffect.Row(row)))], change);
        }

        var solution = ConeSolver.Solve(program);

        Assert.Equal(100 * frame.MeanMotion, solution.Cost, 1e-6);
        Assert.Single(solution.Burns, burn => burn != Vec3.Zero);
    }

    [Theory]
    [InlineData(nameof(CostKind.Fuel))]
    [InlineData(nameof(CostKind.PerAxis))]
    [InlineData(nameof(CostKind.Stacked))]
    public void The_dense_simplex_agrees_with_OR_Tools(string cost)
    {
        for (var seed = 0; seed < 20; seed++)
        {
            var program = RandomPrograms.Transfer(seed, Enum.Parse<CostKind>(cost), 1 + seed % 3, 10 * (seed % 7));

            var dense = ConeSolver.Solve(program, ConeEngine.DenseSimplex);
            var glop = ConeSolver.Solve(program, ConeEngine.Glop, gap: 1e-4);

            Assert.Equal((seed, ConeStatus.Solved, ConeStatus.Solved), (seed, dense.Status, glop.Status));
            Assert.InRange(dense.Objective, glop.LowerBound * (1 - 1e-8), glop.Objective * (1 + 2e-5));
            Assert.InRange(dense.LowerBound, glop.LowerBound * (1 - 2e-5), glop.Objective * (1 + 1e-8));
        }
    }

    [Theory, MemberData(nameof(Engines))]
    public void Rows_added_to_a_warm_solver_give_the_same_optimum(string engine)
    {
        var whole = RandomPrograms.Transfer(2, CostKind.Fuel, 4, 40);
        var growing = RandomPrograms.Transfer(2, CostKind.Fuel, 4, 0);
        using var solver = new ConeSolver(growing, Enum.Parse<ConeEngine>(engine));
        var free = solver.Solve();

        foreach (var batch in whole.Rows.Skip(growing.Rows.Count).Chunk(15))
        {
            foreach (var row in batch)
                growing.AddAtLeast(row.Terms, row.Bound, row.Penalty);
            Assert.Equal(ConeStatus.Solved, solver.Solve().Status);
        }

        var expected = ConeSolver.Solve(whole).Objective;
        Assert.True(expected > 1.01 * free.Objective);
        Assert.Equal(expected, solver.Solve().Objective, 2e-5 * expected);
    }

    [Fact]
    public void A_saved_program_solves_to_the_same_bits()
    {
        var program = RandomPrograms.Transfer(10, CostKind.Stacked, 2, 20);
        var text = new StringWriter();
        program.Save(text);

        var loaded = ConeProgram.Load(new StringReader(text.ToString()));

        Assert.Equal(ConeSolver.Solve(program).Burns, ConeSolver.Solve(loaded).Burns);
    }

    [Fact]
    public void Rows_that_are_not_convex_or_not_finite_are_refused()
    {
        var program = new ConeProgram(CostKind.Fuel);
        var burn = program.AddBurn(0, 0);

        Assert.Throws<ArgumentException>(() => program.AddAtLeast([new(burn, Axes[0], Norm: -1)], 0));
        Assert.Throws<ArgumentException>(() => program.AddEquality([new(burn, Axes[0], Norm: 1)], 0));
        Assert.Throws<ArgumentException>(() => program.AddAtLeast([new(burn, new(double.NaN, 0, 0))], 0));
        Assert.Throws<ArgumentException>(() => program.AddAtLeast([new(burn + 1, Axes[0])], 0));
    }

    private static ConeSolution Solve(ConeProgram program, string engine) =>
        ConeSolver.Solve(program, Enum.Parse<ConeEngine>(engine));
}
