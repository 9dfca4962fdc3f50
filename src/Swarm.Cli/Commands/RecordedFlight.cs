using System.Text.Json.Nodes;
using Swarm.Dynamics;
using Swarm.Runtime;
using Swarm.Scenarios;

namespace Swarm.Cli;

/// <summary>A run that has been flown into a folder, for swarm run and swarm replay alike.</summary>
internal sealed record RecordedFlight(RunResult Result, JsonObject Summary, Verdict Verdict)
{
    public static IEnumerable<string> Files => [.. RunRecorder.Files, ResultFiles.Report];

    public static async Task<RecordedFlight> FlyAsync(
        Scenario scenario, RunOptions options, OutputFolder folder, Terminal terminal, CancellationToken cancellation)
    {
        var history = new RunHistory(scenario);
        using var progress = new Progress(terminal, "Flying");
        var recorder = new RunRecorder(folder, scenario, () => options.Control?.Injected ?? options.Injected);
        var observers = new RunObservers(recorder, history, new ProgressObserver(progress, scenario), options.Observer);

        RunResult result;
        try
        {
            result = await Simulation.RunAsync(scenario, options with { Observer = observers }, cancellation);
        }
        catch (InputException)
        {
            folder.Discard();
            throw;
        }

        progress.Report(1, "writing the report");
        var summary = recorder.Finish(result);
        var verdict = RunVerdict.Of(scenario, result);
        FlightReport.Write(folder, scenario, result, history, verdict);
        return new(result, summary, verdict);
    }

    private sealed class ProgressObserver(Progress progress, Scenario scenario) : IRunObserver
    {
        public void OnFrame(RunFrame frame) => progress.Report(
            frame.Time / scenario.Transfer.Duration,
            frame.Time < scenario.Transfer.Duration ? Words.Instant(frame.Time, scenario) : "auditing");
    }
}
