using Swarm.Dynamics;
using Swarm.Truth;

namespace Swarm.Scenarios;

/// <summary>Reads what is typed on the command line or the live page by the rules, and units, of a scenario.</summary>
internal static class ScenarioArguments
{
    /// <summary>
    /// A fault from a JSON or HOCON object with the keys of an item of <c>faults</c>, but for <c>at</c> and
    /// <c>rate</c>. Its time is left at zero. The text can reach neither the disk nor the environment.
    /// </summary>
    /// <exception cref="InputException">With every problem that was found.</exception>
    public static Fault ReadFault(this Scenario scenario, string source, string text)
    {
        var document = new HoconDocument(
            [new(source, text) { IsArgument = true }], new BundledSurroundings(scenario.Bundle));
        var reading = new Reading { Period = scenario.Period };
        foreach (var problem in document.Problems)
            reading.Findings.Refuse(problem);
        var fault = FaultsSection.Effect(reading.Open(document.Root), Roster.Of(scenario), isRandom: false);
        reading.Finish();
        return fault;
    }
}
