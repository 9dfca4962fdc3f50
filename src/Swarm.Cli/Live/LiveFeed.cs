using System.Text.Json.Nodes;
using Swarm.Dynamics;
using Swarm.Runtime;
using Swarm.Scenarios;

namespace Swarm.Cli;

/// <summary>The latest of a run, for browsers to fetch at their own pace. The run only ever adds to it.</summary>
internal sealed class LiveFeed(Scenario scenario) : IRunObserver
{
    private const int MaxPastPoints = 1000, MaxEvents = 2000, LinkWindow = 20;

    private readonly Lock _gate = new();
    private readonly List<Reading> _readings = [];
    private readonly Queue<RunFrame> _frames = [];
    private readonly Queue<RunEvent> _events = [];
    private int _eventCount, _replans;

    /// <summary>The seconds of flight that trail each spacecraft.</summary>
    public double Trail => Math.Min(scenario.Period / 3, 120 * GnssFix.Interval);

    public void OnFrame(RunFrame frame)
    {
        var reading = Measure(frame);
        lock (_gate)
        {
            _readings.Add(reading);
            _frames.Enqueue(frame);
            while (_frames.Peek().Time < frame.Time - Trail)
                _frames.Dequeue();
        }
    }

    public void OnEvent(RunEvent runEvent)
    {
        lock (_gate)
        {
            _eventCount++;
            _replans += runEvent.Kind == "replan" ? 1 : 0;
            _events.Enqueue(runEvent);
            if (_events.Count > MaxEvents)
                _events.Dequeue();
        }
    }

    /// <summary>The present state, with the frames and events after those that a browser has seen.</summary>
    public JsonObject Since(int framesSeen, int eventsSeen)
    {
        RunFrame[] frames;
        RunEvent[] events;
        List<Reading> readings;
        int frameCount, eventCount, replans;
        lock (_gate)
        {
            (frames, events) = ([.. _frames], [.. _events]);
            (frameCount, eventCount, replans) = (_readings.Count, _eventCount, _replans);
            readings = _readings[Math.Clamp(framesSeen, 0, frameCount)..];
        }

        // A browser that comes late gets the past as a thinned chart, and only the trail in full.
        var past = Math.Max(0, readings.Count - frames.Length);
        var thinned = readings[..past].Where((_, index) => index % (past / MaxPastPoints + 1) == 0);
        var recent = readings[past..].Zip(frames.TakeLast(readings.Count - past), Show);
        var (latest, before) = (frames.LastOrDefault(), frames.TakeLast(LinkWindow).FirstOrDefault());
        return new JsonObject
        {
            ["seen"] = new JsonObject { ["frames"] = frameCount, ["events"] = eventCount },
            ["frames"] = new JsonArray([.. thinned.Select(Show), .. recent]),
            ["events"] = Json.Array(events.TakeLast(eventCount - Math.Max(0, eventsSeen)), Page.Show),
            ["health"] = new JsonArray([.. latest?.Spacecraft.Zip(before!.Spacecraft, Health) ?? []]),
            ["planner"] = latest?.Planner,
            ["replans"] = replans,
            ["sent"] = latest?.Messages.Sent ?? 0,
            ["lost"] = latest?.Messages.Lost ?? 0,
        };
    }

    private Reading Measure(RunFrame frame)
    {
        var nearest = new Reading(frame.Time, frame.Margin, double.PositiveInfinity, 0, 0);
        Vec3[] places = [.. frame.Spacecraft.Select(one => scenario.Safety.Plane.Locate(one.Rtn, frame.Reference))];
        for (var i = 0; i < frame.Spacecraft.Count; i++)
        {
            for (var j = 0; j < i; j++)
            {
                var distance = (places[i] - places[j]).Norm;
                if (distance < nearest.Distance)
                    nearest = nearest with { Distance = distance, First = j, Second = i };
            }
        }

        return nearest;
    }

    private static JsonObject Health(SpacecraftFrame now, SpacecraftFrame before) => new()
    {
        ["faults"] = Json.Texts(now.Faults.Select(kind => kind.Word())),
        ["sent"] = now.Received.Sent - before.Received.Sent,
        ["lost"] = now.Received.Lost - before.Received.Lost,
    };

    private static JsonObject Show(Reading reading) => new()
    {
        ["time"] = reading.Time,
        ["margin"] = Json.Number(reading.Margin),
        ["nearest"] = double.IsFinite(reading.Distance)
            ? new JsonObject { ["distance"] = reading.Distance, ["pair"] = Json.Numbers(reading.First, reading.Second) }
            : null,
    };

    private static JsonObject Show(Reading reading, RunFrame frame) => Show(reading).And(new()
    {
        ["rtn"] = Json.Array(Enumerable.Range(0, 3), axis =>
            Json.Numbers(frame.Spacecraft.Select(spacecraft => Math.Round(spacecraft.Rtn[axis], 2)))),
    });

    /// <summary>A frame's certified margin, and its nearest pair in the safety plane.</summary>
    private readonly record struct Reading(double Time, double? Margin, double Distance, int First, int Second);
}
