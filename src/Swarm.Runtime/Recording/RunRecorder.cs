using System.Text.Json.Nodes;
using Swarm.Dynamics;
using Swarm.Scenarios;
using Swarm.Truth;

namespace Swarm.Runtime;

/// <summary>Writes a run's files as it goes, so that a long run needs no more memory than a short one.</summary>
internal sealed class RunRecorder : IRunObserver
{
    private static readonly string[] TrajectoryColumns =
    [
        "time_s", "spacecraft", "radial_m", "tangential_m", "normal_m", "c1_m", "c2_m", "c3_m", "c4_m", "c5_m", "c6_m",
        "x_m", "y_m", "z_m", "vx_m_s", "vy_m_s", "vz_m_s",
    ];

    private readonly OutputFolder _folder;
    private readonly Scenario _scenario;
    private readonly Func<IReadOnlyList<Fault>> _injected;
    private readonly AtomicFile _events, _trajectory;
    private int _injectionsRecorded;

    /// <param name="injected">
    /// The faults injected so far. Each is recorded at once, so that a cut run can be replayed.
    /// </param>
    public RunRecorder(OutputFolder folder, Scenario scenario, Func<IReadOnlyList<Fault>> injected)
    {
        (_folder, _scenario, _injected) = (folder, scenario, injected);
        folder.WriteScenario(scenario);
        RecordInjections();
        _events = folder.Begin(ResultFiles.Events.FileName);
        _trajectory = folder.Begin(ResultFiles.Trajectory);
        new CsvWriter(_trajectory.Text).Row(TrajectoryColumns);
    }

    /// <summary>All that it may write, with wildcards.</summary>
    public static IEnumerable<string> Files =>
    [
        ResultFiles.Summary.FileName, ResultFiles.Timing.FileName, ResultFiles.Events.FileName, ResultFiles.Trajectory,
        ResultFiles.Injected.FileName, $"{ResultFiles.ScenarioFolder}/{ScenarioBundle.FileName}",
    ];

    public void OnFrame(RunFrame frame)
    {
        var table = new CsvWriter(_trajectory.Text);
        foreach (var spacecraft in frame.Spacecraft)
        {
            table.Number(frame.Time).Text(spacecraft.Name);
            Write(table, spacecraft.Rtn);
            for (var i = 0; i < 6; i++)
                table.Number(spacecraft.Constants[i]);
            Write(table, spacecraft.State.Position);
            Write(table, spacecraft.State.Velocity);
            table.EndRow();
        }

        // Whole lines reach the files at every frame, for those who follow them.
        _trajectory.Text.Flush();
        _events.Text.Flush();
    }

    public void OnEvent(RunEvent runEvent)
    {
        _events.Text.WriteLine(Json.Line(new JsonObject
        {
            ["format"] = ResultFiles.Events.Number,
            ["time_s"] = Json.Number(runEvent.Time),
            ["kind"] = runEvent.Kind,
            ["actor"] = runEvent.Actor,
            ["reason"] = runEvent.Reason,
        }));
        if (_injected().Count != _injectionsRecorded)
            RecordInjections();
    }

    /// <summary>Ends the streams and writes the result. It gives the summary.</summary>
    public JsonObject Finish(RunResult result)
    {
        RecordedRun.WriteInjected(_folder, result.Injected);
        _folder.End(_events);
        _folder.End(_trajectory);

        var summary = RunDocuments.Summary(_scenario, result);
        _folder.WriteJson(ResultFiles.Summary.FileName, summary);
        _folder.WriteJson(ResultFiles.Timing.FileName, RunDocuments.Timing(result.Timing));
        return summary;
    }

    private void RecordInjections()
    {
        var injected = _injected();
        RecordedRun.WriteInjected(_folder, injected);
        _injectionsRecorded = injected.Count;
    }

    private static void Write(CsvWriter table, Vec3 vector) => table.Number(vector.X).Number(vector.Y).Number(vector.Z);
}
