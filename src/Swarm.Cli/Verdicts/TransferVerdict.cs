using Swarm.Dynamics;
using Swarm.Planner;
using Swarm.Runtime;

namespace Swarm.Cli;

/// <summary>What the planner found, or what the certificate says of a burn table, in words.</summary>
internal static class TransferVerdict
{
    public static Verdict OfPlan(CertifiedTransfer transfer, PlanResult plan)
    {
        var headline = plan.Status switch
        {
            PlanStatus.Safe => SafeHeadline(transfer),
            PlanStatus.Impossible => "No safe plan exists.",
            PlanStatus.NotFound => "No safe plan was found, though one may exist.",
            _ => "Not passively safe: the plan avoids collisions only as long as no spacecraft loses control.",
        };
        var isAttempt = plan.Status is PlanStatus.Impossible or PlanStatus.NotFound;
        var isFuelCost = transfer.Scenario.Planner.Cost == CostKind.Fuel;
        var bound = plan.LowerBound > 0 && !isAttempt
            ? $"; {plan.LowerBound:0.0000} m/s without regard to safety"
            : "";
        return new Verdict(plan.Safe, headline, [])
            .With("Reason", plan.Reason)
            .With(isAttempt ? "Best attempt, not to be flown" : "Fuel", Fuel(transfer) + (isFuelCost ? bound : ""))
            .With("Cost", isFuelCost || isAttempt ? null : $"{plan.Objective:0.0000} m/s, as minimised{bound}")
            .With("Terminal error", Words.TerminalError(Errors(transfer)))
            .WithSeparations(transfer);
    }

    public static Verdict OfCheck(CertifiedTransfer transfer)
    {
        var (scenario, certificate) = (transfer.Scenario, transfer.Certificate);
        var headline = transfer.Safe ? SafeHeadline(transfer)
            : certificate.Safe ? "Not shown to be safe: the burns cannot be flown as they are written."
            : certificate.MinSeparation < scenario.Safety.Separation
                ? $"Not safe: a free drift comes closer than {Words.Limit(scenario)}."
                : $"Not safe: every free drift keeps {Words.Limit(scenario)}, but not the margin for uncertainty.";
        return new Verdict(transfer.Safe, headline, [])
            .With("Beyond the thruster", transfer.Unflyable)
            .With("Reason", certificate.Safe ? null : BetaInWords(certificate))
            .WithSeparations(transfer)
            .With("Fuel", Fuel(transfer))
            .With("Terminal error", Words.TerminalError(Errors(transfer)));
    }

    private static string? BetaInWords(Certificate certificate) =>
        certificate.Tightest?.Beta.InWords() is { Length: > 0 } parts
            ? $"Where the margin is least, {parts.Replace(" there:", ":", StringComparison.Ordinal).TrimEnd()}"
            : null;

    private static string SafeHeadline(CertifiedTransfer transfer)
    {
        var scenario = transfer.Scenario;
        var when = (transfer.HasImpulses, scenario.Safety.FirstBurnAssumed) switch
        {
            (true, true) => "between burns, after the first",
            (true, false) => "between burns",
            (false, true) => "after the first burns",
            _ => "and whenever",
        };
        var safe = transfer.Closest is null
            ? "Safe: the spacecraft flies alone."
            : $"Safe: all keep {Words.Limit(scenario)} until {Assumptions.Horizon(scenario)}, "
                + $"whoever loses control {when}.";
        if (transfer.ClosestIfCut is { } cut && cut.Separation < scenario.Safety.Separation)
            safe += $" Not if a burn stops part-way: two may then come within {Words.Clearance(cut.Separation)}.";
        if (transfer.TightestInOpenLoop is { Margin: < 0 } open)
            safe += $" Not in open loop: with errors left uncorrected the margin is {Words.Clearance(open.Margin)}.";
        var missed = Errors(transfer).Where(one => one.Error is { } error && !scenario.Agents.Tolerates(error))
            .Select(one => one.Name).ToList();
        return missed.Count == 0 ? safe : $"{safe} But {Words.Missed(missed)}.";
    }

    private static IEnumerable<(string Name, IntegrationConstants? Error)> Errors(CertifiedTransfer transfer) =>
        transfer.Scenario.Spacecraft.Select(one => one.Name).Zip(transfer.TerminalErrors);

    private static string Fuel(CertifiedTransfer transfer) =>
        Words.Fuel(transfer.DeltaV, transfer.Flight.Spacecraft.Sum(log => log.Burns.Count));

    private static Verdict WithSeparations(this Verdict verdict, CertifiedTransfer transfer) =>
        transfer is { Closest: { } closest, Tightest: { } tightest, Scenario: var scenario }
            ? verdict
                .With("Closest passive approach",
                    $"{Words.Approach(closest, scenario)}, if {Words.Failures(closest, transfer.Flight, scenario)}")
                .With("Least margin", $"{Words.Clearance(transfer.Certificate.Margin)}, over ε + β = " +
                    $"{tightest.Required:0.00} m for {Words.Where(tightest, scenario)}")
                .With("If a burn stops part-way", transfer is { HasImpulses: true, ClosestIfCut: { } cut }
                    ? Words.Approach(Passage.Of(cut), scenario)
                    : null)
                .With("Margin in open loop", transfer is { DeltaV: > 0, TightestInOpenLoop: { } open }
                    ? $"{Words.Clearance(open.Margin)}, for {Words.Where(Passage.Of(open), scenario)}"
                    : null)
                .With("Caveat", transfer.Safe ? Words.Idealisation(scenario) : null)
                .With("Assumed", transfer.Safe ? Words.Assumed(Assumptions.Of(transfer)) : null)
            : verdict;
}
