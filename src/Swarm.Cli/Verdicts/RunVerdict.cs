using Swarm.Dynamics;
using Swarm.Runtime;
using Swarm.Scenarios;

namespace Swarm.Cli;

/// <summary>What a run came to, in words.</summary>
internal static class RunVerdict
{
    public static Verdict Of(Scenario scenario, RunResult run)
    {
        var errors = run.Spacecraft
            .Select(one => (one.Name, one.Target is null ? null : (IntegrationConstants?)one.TerminalError));
        var closest = run.Audit.Worst is { } worst ? Passage.Of(worst) : null;
        var flown = run.Audit.Flown;
        return new Verdict(run.Safe && run.NoPlanReason is null, Headline(scenario, run), [])
            .With("Reason", run.NoPlanReason)
            .With("Fuel", Words.Fuel(run.DeltaV, run.Spacecraft.Sum(spacecraft => spacecraft.Burns.Count)))
            .With("Terminal error", Words.TerminalError(errors))
            .With("Closest passive approach", closest is null ? null
                : $"{Words.Approach(closest, scenario)}, if {Words.Failures(closest, run.Audit.Flight, scenario)}")
            .With("Closest as flown", flown is null ? null
                : $"{Words.Clearance(flown.Separation)}, {flown.Spacecraft} and {flown.Other}")
            .With("Caveat", run.Safe ? null : Words.Idealisation(scenario))
            .With("Replans", $"{run.Replans}")
            .With("Faults", run.Faults.Count == 0 ? null : $"{run.Faults.Count}, " +
                Words.List([.. run.Faults.Select(fault => fault.Kind.Word()).Distinct()]))
            .With("Assumed", run.Safe && closest is not null ? Words.Assumed(Assumptions.Of(scenario, run)) : null);
    }

    private static string Headline(Scenario scenario, RunResult run)
    {
        var limit = Words.Limit(scenario);
        if (run.MinSeparation < scenario.Safety.Separation)
            return $"Not safe: two spacecraft flew closer than {limit}.";
        if (!run.Safe)
            return $"Not safe: a loss of control would have brought two spacecraft closer than {limit}.";
        if (run.NoPlanReason is not null)
            return $"No safe plan was found. The swarm kept {limit} all the same.";

        var kept = run.Spacecraft.Count == 1
            ? "Safe: the spacecraft flew alone"
            : $"Safe: every free drift kept {limit} until {Assumptions.Horizon(scenario)}";
        var missed = run.Spacecraft.Where(one => !one.Reached).Select(one => one.Name).ToList();
        return missed.Count > 0 ? $"{kept}, but {Words.Missed(missed)}."
            : run.Spacecraft.Any(spacecraft => spacecraft.Target is not null) ? $"{kept}, and every target was reached."
            : $"{kept}.";
    }
}
