using System.Text.Json;
using System.Text.Json.Nodes;
using Swarm.Dynamics;
using Swarm.Runtime;
using Swarm.Scenarios;
using Swarm.Truth;

namespace Swarm.Cli;

/// <summary>
/// What the live page and swarm inject can ask of a run. Whatever is refused leaves the run as it was.
/// </summary>
internal sealed class LiveApi(Scenario scenario, RunControl control)
{
    private const int MaxInjections = 1000;
    private static readonly TimeSpan Farewell = TimeSpan.FromSeconds(2);

    private readonly TaskCompletionSource _verdictFetched = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile Verdict? _verdict;
    private volatile bool _isWatched;

    public LiveFeed Feed { get; } = new(scenario);

    private JsonObject PageData => Page.About(scenario, withSeed: true).And(new()
    {
        ["speed"] = Json.Number(control.Speed),
        ["trail"] = Feed.Trail,
        ["faultKinds"] = Json.Texts(Enum.GetValues<FaultKind>().Select(kind => kind.Word())),
        ["spacecraft"] = Json.Array(scenario.Spacecraft, spacecraft =>
            new JsonObject { ["name"] = spacecraft.Name, ["chief"] = spacecraft.Name == scenario.Chief }),
    });

    public void WritePage(TextWriter writer) => Page.Live.Write(writer, scenario.Name, "live", PageData);

    public JsonObject State(int framesSeen, int eventsSeen)
    {
        // The verdict is read first, so that an answer which has it has the last frame too.
        var verdict = _verdict;
        _isWatched = true;
        if (verdict is not null)
            _verdictFetched.TrySetResult();
        return Feed.Since(framesSeen, eventsSeen).And(new()
        {
            ["time"] = control.Time,
            ["paused"] = control.IsPaused,
            ["verdict"] = verdict is null ? null : Page.Show(verdict),
        });
    }

    public JsonObject Control(string request)
    {
        var (action, seconds, speed) = ReadControl(request);
        switch (action)
        {
            case "pause":
                control.Pause();
                break;
            case "resume":
                control.Resume();
                break;
            case "step" when seconds is > 0 and < double.PositiveInfinity:
                control.Step(seconds.Value);
                break;
            case "speed" when speed is null or > 0:
                control.Speed = speed ?? double.PositiveInfinity;
                break;
            default:
                throw Refusal("the action must be pause, resume, step with seconds above 0, or speed above 0");
        }

        return new() { ["paused"] = control.IsPaused, ["speed"] = Json.Number(control.Speed) };
    }

    /// <summary>Schedules a fault, and gives it with the instant at which it strikes.</summary>
    public JsonObject Inject(string request)
    {
        var fault = scenario.ReadFault("fault", request);
        if (control.Injected.Count >= MaxInjections)
            throw Refusal($"a run takes at most {MaxInjections} injected faults");
        return FaultRecord.ToJson(control.Inject(fault) ?? throw Refusal("the transfer is over"));
    }

    /// <summary>Offers the verdict, and gives an open page a moment to fetch it.</summary>
    public async Task ConcludeAsync(Verdict verdict)
    {
        _verdict = verdict;
        if (_isWatched)
            await Task.WhenAny(_verdictFetched.Task, Task.Delay(Farewell));
    }

    private static (string? Action, double? Seconds, double? Speed) ReadControl(string request)
    {
        try
        {
            var json = JsonNode.Parse(request);
            return ((string?)json?["action"], (double?)json?["seconds"], (double?)json?["speed"]);
        }
        catch (Exception error)
            when (error is JsonException or InvalidOperationException or FormatException or ArgumentException)
        {
            throw Refusal("it must be a JSON object with an action");
        }
    }

    private static InputException Refusal(string cause) => new("request", 0, cause);
}
