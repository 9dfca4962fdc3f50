using Swarm.Agents.Central;
using Swarm.Checker;
using Swarm.Dynamics;
using Swarm.Kernel;

namespace Swarm.Runtime.Tests;

/// <summary>The checker on short written histories of two spacecraft, whose verdicts are known.</summary>
public class ProtocolCheckerTests
{
    private static readonly Burn First = new(100, new(0, 0.1, 0));
    private static readonly Burn Second = new(200, new(0.1, 0, 0));

    private readonly ProtocolChecker _checker = new();
    private readonly List<Burn>[] _executed = [[], []];

    [Fact]
    public void Burns_under_one_certificate_pass()
    {
        Certify(1, new(100, [First, Second]), new(100, [First]));
        Fly(1, 0, First);
        Fly(1, 1, First);

        Assert.Empty(Breaches());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_new_plan_must_keep_clear_of_what_a_silent_spacecraft_was_granted(bool remembered)
    {
        Certify(1, new(100, [First]), new(100, []));
        Fly(1, 0, First);
        Certify(2, new(100, remembered ? [First] : []), new(200, [Second]));
        Fly(2, 1, Second);

        Assert.Equal(remembered ? [] : [BreachKind.UncertifiedPair], Breaches());
    }

    [Fact]
    public void Authority_from_an_old_plan_is_a_breach_while_it_is_held_even_if_never_used()
    {
        Certify(1, new(100, [Second]), new(100, []));
        Entitle(1, 0, Second);
        Certify(2, new(200, []), new(200, [Second]));
        Entitle(2, 1, Second);

        Assert.Equal([BreachKind.UncertifiedPair], Breaches());
    }

    [Fact]
    public void Authority_that_has_lapsed_no_longer_counts()
    {
        Certify(1, new(100, [First]), new(100, []));
        Entitle(1, 0, First);
        Certify(2, new(100, []), new(200, [Second]));
        Fly(2, 1, Second);

        Assert.Empty(Breaches());
    }

    [Fact]
    public void A_burn_after_a_missed_one_is_not_covered()
    {
        Certify(2, new(100, [First, Second]), new(100, []));
        Fly(2, 0, Second);

        Assert.Equal([BreachKind.UncertifiedPair], Breaches());
    }

    [Theory]
    [InlineData(100, false)]
    [InlineData(90, true)]
    public void Nor_is_a_burn_after_one_that_was_cut_short(double lasts, bool breach)
    {
        var whole = First with { Duration = 100 };
        Certify(1, new(100, [whole]), new(100, []));
        Fly(1, 0, whole);
        _executed[0][0] = whole with { Duration = lasts };
        Certify(2, new(150, [new(150, whole.Rtn / 2, 50), Second]), new(200, []));
        Fly(2, 0, Second);

        Assert.Equal(breach, Breaches().Contains(BreachKind.UncertifiedPair));
    }

    [Theory]
    [InlineData(nameof(Basis.Hold))]
    [InlineData(nameof(Basis.Unchecked))]
    public void A_decision_without_a_check_certifies_nothing(string basis)
    {
        Certify(1, new(100, [First]), new(100, []), basis: Enum.Parse<Basis>(basis));
        Fly(1, 0, First);

        Assert.Equal([BreachKind.UncertifiedPair], Breaches());
    }

    [Fact]
    public void Rival_planners_and_authority_from_nowhere_are_caught()
    {
        Certify(1, new(100, [First]), new(100, [First]));
        Certify(1, new(100, []), new(100, []), planner: 1);
        _checker.OnEffect(90, new(0), new Entitled(1, First, 100).ToTrace());
        _executed[1].Add(First);

        Assert.Equal(
            [BreachKind.RivalPlanners, BreachKind.AuthorityWithoutGrant, BreachKind.BurnWithoutAuthority], Breaches());
    }

    private void Certify(int round, Coverage a, Coverage b, int planner = 0, Basis basis = Basis.SanityCheck) =>
        _checker.OnEffect(
            100 * round - 30, new(planner, 1), new Certified(round, 100 * round, basis, [a, b], null).ToTrace());

    private void Entitle(int round, int node, Burn burn)
    {
        _checker.OnEffect(100 * round - 20, new(0, 1), new GoAhead(round, burn).To(new(node)));
        _checker.OnEffect(100 * round - 15, new(node), new Entitled(round, burn, burn.Time).ToTrace());
    }

    private void Fly(int round, int node, Burn burn)
    {
        Entitle(round, node, burn);
        _checker.OnEffect(burn.Time, new(node), new Fire(burn, 1));
        _executed[node].Add(burn);
    }

    private List<BreachKind> Breaches() =>
        [.. _checker.Breaches([new("a", _executed[0]), new("b", _executed[1])]).Select(one => one.Kind).Distinct()];
}
