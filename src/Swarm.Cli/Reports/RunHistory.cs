using System.Text.Json.Nodes;
using Swarm.Runtime;
using Swarm.Scenarios;

namespace Swarm.Cli;

/// <summary>Keeps what the report shows of a run's course, in a size that does not grow with the run.</summary>
internal sealed class RunHistory(Scenario scenario) : IRunObserver
{
    private const int MaxEventsOfEachSort = 4000;
    private const int NavigationBudget = 40_000;
    private const int MessageBins = 100;

    private readonly List<RunEvent> _events = [];
    private readonly SortedDictionary<long, (int Delivered, int Lost)> _messages = [];
    private readonly List<NavigationSample>[] _navigation =
        [.. scenario.Spacecraft.Select(_ => new List<NavigationSample>())];

    // Whole minutes, or the fixes that go out each minute would beat against the bins.
    private readonly double _binWidth = 60 * Math.Ceiling((scenario.Transfer.Duration + 1) / MessageBins / 60);

    private readonly double _navigationSpacing =
        scenario.Transfer.Duration / Math.Clamp(NavigationBudget / scenario.Spacecraft.Count, 20, 1500);

    private int _routineEvents, _otherEvents;

    public void OnEvent(RunEvent runEvent)
    {
        ref var count = ref runEvent.Kind is "burn" or "go-ahead" ? ref _routineEvents : ref _otherEvents;
        if (++count <= MaxEventsOfEachSort)
            _events.Add(runEvent);
    }

    public void OnNavigation(NavigationSample sample)
    {
        var kept = _navigation[sample.Spacecraft];
        if (kept is not [.., var last] || sample.Time >= last.Time + _navigationSpacing)
            kept.Add(sample);
    }

    public void OnMessage(in MessageRecord message)
    {
        var bin = (long)Math.Floor(message.Time / _binWidth);
        var (delivered, lost) = _messages.GetValueOrDefault(bin);
        _messages[bin] = message.Lost ? (delivered, lost + 1) : (delivered + 1, lost);
    }

    public JsonObject? Navigation(int spacecraft) => _navigation[spacecraft] is { Count: > 0 } samples
        ? new JsonObject
        {
            ["times"] = Page.Packed(samples.Select(sample => sample.Time)),
            ["error"] = Page.Packed(samples, 6, (sample, i) => sample.Error[i]),
            ["sigma"] = Page.Packed(samples, 6, (sample, i) => sample.Sigma[i]),
        }
        : null;

    public JsonObject Timeline()
    {
        var first = _messages.Keys.FirstOrDefault();
        var bins = Enumerable.Range(0, (int)(_messages.Keys.LastOrDefault() - first) + 2)
            .Select(i => first + i).ToList();
        return new()
        {
            ["events"] = Json.Array(_events, Page.Show),
            ["eventsOmitted"] = _events.Count < _routineEvents + _otherEvents,
            ["messages"] = new JsonObject
            {
                ["width"] = _binWidth,
                ["times"] = Page.Packed(bins.Select(bin => bin * _binWidth)),
                ["delivered"] = Page.Packed(bins.Select(bin => (double)_messages.GetValueOrDefault(bin).Delivered)),
                ["lost"] = Page.Packed(bins.Select(bin => (double)_messages.GetValueOrDefault(bin).Lost)),
            },
        };
    }
}
