using System.Text.Json.Nodes;
using Swarm.Dynamics;
using Swarm.Scenarios;
using Swarm.Truth;

namespace Swarm.Runtime;

/// <summary>What a run's folder holds for a replay.</summary>
/// <param name="Digest">Null if the run never finished.</param>
/// <param name="Build">The one that flew it. Null for 0.1.0, which did not say.</param>
internal sealed record RecordedRun(Scenario Scenario, IReadOnlyList<Fault> Injected, string? Digest, string? Build)
{
    public static RecordedRun Read(string folder)
    {
        var scenarioFile = Path.Combine(folder, ResultFiles.ScenarioFolder, ScenarioBundle.FileName);
        var injectedFile = Path.Combine(folder, ResultFiles.Injected.FileName);
        var summaryFile = Path.Combine(folder, ResultFiles.Summary.FileName);
        if (!File.Exists(scenarioFile) || !File.Exists(injectedFile))
        {
            throw new InputException(folder, 0, Directory.Exists(folder)
                ? $"this is no run's folder: it lacks {(File.Exists(scenarioFile) ? injectedFile : scenarioFile)}"
                : "there is no such folder");
        }

        // A run that was cut short has no summary, so the other file names the build too.
        var (digest, build) = File.Exists(summaryFile)
            ? ResultFiles.Summary.Read(summaryFile, summary => (DigestIn(summary), BuildIn(summary)))
            : (null, ResultFiles.Injected.Read(injectedFile, BuildIn));
        var scenario = Scenario.Load(scenarioFile);
        var injected = ResultFiles.Injected.Read(injectedFile, document =>
            (document["faults"] as JsonArray ?? throw new FormatException("it has no list of faults"))
            .Select(fault => FaultRecord.Read(fault, scenario, injectedFile)).ToList());
        return new RecordedRun(scenario, injected, digest, build);
    }

    public static void WriteInjected(OutputFolder folder, IEnumerable<Fault> injected) =>
        folder.WriteJson(ResultFiles.Injected.FileName, new JsonObject
        {
            ["format"] = ResultFiles.Injected.Number,
            ["build"] = BuildId.Current,
            ["faults"] = Json.Array(injected, FaultRecord.ToJson),
        });

    private static string DigestIn(JsonObject summary) =>
        (string?)summary["digest"] ?? throw new FormatException("it has no digest");

    private static string? BuildIn(JsonObject document) => (string?)document["build"];
}
