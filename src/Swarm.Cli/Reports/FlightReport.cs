using System.Text.Json.Nodes;
using Swarm.Dynamics;
using Swarm.Runtime;
using Swarm.Scenarios;
using Swarm.Truth;

namespace Swarm.Cli;

/// <summary>report.html for a run, a plan or a check.</summary>
internal sealed class FlightReport
{
    private const int PassageBudget = 15_000, BurnBudget = 30_000;

    private readonly FlightStory _story;
    private readonly FlightTracks _tracks;
    private readonly Dictionary<string, int> _places;

    private FlightReport(FlightStory story)
    {
        (_story, _tracks) = (story, new FlightTracks(story));
        _places = story.Scenario.Spacecraft.Index().ToDictionary(one => one.Item.Name, one => one.Index);
    }

    /// <param name="kind">"plan" or "check".</param>
    public static void Write(OutputFolder folder, string kind, CertifiedTransfer transfer, Verdict verdict)
    {
        var report = new FlightReport(FlightStory.Of(transfer));
        var data = report.Data(verdict, withSeed: false, transfer.TerminalErrors, passage => passage.Required);
        folder.WriteText(ResultFiles.Report, writer => Page.Flight.Write(writer, transfer.Scenario.Name, kind, data));
    }

    public static void Write(OutputFolder folder, Scenario scenario, RunResult run, RunHistory history, Verdict verdict)
    {
        var certified = run.Margins.Where(round => round.Required is not null)
            .Select(round => (round.Time, Required: round.Required!.Value)).OrderBy(round => round.Time).ToList();
        var data = new FlightReport(FlightStory.Of(scenario, run)).Data(
            verdict,
            withSeed: true,
            [.. run.Spacecraft.Select(one => one.Target is null ? null : (IntegrationConstants?)one.TerminalError)],
            passage => certified.TakeWhile(round => round.Time <= Math.Max(passage.Arc.Start, passage.Other.Start))
                .Select(round => (double?)round.Required).LastOrDefault());

        data.And(history.Timeline());
        data["certified"] = Json.Array(certified, round =>
            new JsonObject { ["time"] = round.Time, ["required"] = round.Required });
        foreach (var (index, spacecraft) in data["spacecraft"]!.AsArray().Index())
            spacecraft!["navigation"] = history.Navigation(index);
        folder.WriteText(ResultFiles.Report, writer => Page.Flight.Write(writer, scenario.Name, "run", data));
    }

    /// <param name="required">The ε + β to draw around a worst pair.</param>
    private JsonObject Data(
        Verdict verdict, bool withSeed, IReadOnlyList<IntegrationConstants?> errors, Func<Passage, double?> required) =>
        Page.About(_story.Scenario, withSeed).And(new()
        {
            ["verdict"] = Page.Show(verdict),
            ["warnings"] = Json.Texts(Warnings()),
            ["times"] = Page.Packed(_tracks.Times),
            ["arcsOmitted"] = _tracks.ArcsOmitted,
            ["spacecraft"] = Json.Array(_story.Flight.Spacecraft.Index(), one =>
                Spacecraft(one.Index, one.Item, errors[one.Index])),
            ["approaches"] = Json.Array(Thinned(), Show),
            ["pairs"] = Json.Array(_story.WorstPairs, passage => Pair(passage with { Required = required(passage) })),
        });

    private int BurnsShownEach => _story.Flight.Spacecraft.Sum(log => log.Burns.Count) <= BurnBudget
        ? BurnBudget
        : BurnBudget / _places.Count;

    private IEnumerable<string> Warnings()
    {
        foreach (var warning in _story.Scenario.Warnings)
            yield return warning;
        if (_tracks.Reenters)
            yield return "A trajectory falls to Earth. The figures end there.";
        if (BurnsShownEach < BurnBudget)
            yield return $"The figures show each spacecraft's {BurnsShownEach} largest burns.";
    }

    private JsonObject Spacecraft(int index, FlightLog log, IntegrationConstants? error) => new()
    {
        ["name"] = log.Name,
        ["chief"] = log.Name == _story.Scenario.Chief,
        ["target"] = _story.Targets[index].ToJson(),
        ["terminalError"] = error.ToJson(),
        ["reached"] = error is { } miss && _story.Scenario.Agents.Tolerates(miss),
        ["deltaV"] = log.Burns.Sum(burn => burn.Rtn.Norm),
        ["burnCount"] = log.Burns.Count,
        ["burns"] = Json.Array(
            log.Burns.OrderByDescending(burn => burn.Rtn.Norm).Take(BurnsShownEach).OrderBy(burn => burn.Time), Show),
        ["path"] = Packed(_tracks.Paths[index]),
        ["constants"] = Page.Packed(_tracks.Constants[index], 6, (constants, i) => constants[i]),
        ["arcs"] = Json.Array(_tracks.Arcs[log.Name], track => new JsonObject
        {
            ["order"] = Failure(track.Arc) ?? -1,
            ["offset"] = track.Offset,
            ["rtn"] = Packed(track.Positions),
        }),
    };

    /// <summary>Over the budget, neighbouring arcs are shown as one, at the worst of them.</summary>
    private IEnumerable<Passage> Thinned() => _story.Passages
        .GroupBy(passage => passage.Arc.Spacecraft)
        .SelectMany(own => own.Chunk(_story.Passages.Count / PassageBudget + 1))
        .Select(neighbours => neighbours.MinBy(passage => passage.Separation)! with { Arc = neighbours[0].Arc });

    private JsonObject Show(Passage passage) => new()
    {
        ["first"] = _places[passage.Arc.Spacecraft],
        ["second"] = _places[passage.Other.Spacecraft],
        ["firstFailure"] = Failure(passage.Arc),
        ["time"] = Math.Round(passage.Time, 1),
        ["separation"] = Json.Number(passage.Separation),
        ["required"] = Json.Number(passage.Required),
    };

    private JsonObject Pair(Passage passage) => Show(passage).And(new()
    {
        ["firstArc"] = PlaceOf(passage.Arc),
        ["secondArc"] = PlaceOf(passage.Other),
        ["secondFailure"] = Failure(passage.Other),
        ["sample"] = Array.LastIndexOf(_tracks.Times, passage.Time),
    });

    private static JsonObject Show(Burn burn) => new()
    {
        ["time"] = Math.Round(burn.Time, 1),
        ["duration"] = Math.Round(burn.Duration, 1),
        ["rtn"] = Json.Numbers(Enumerable.Range(0, 3).Select(axis => Math.Round(burn.Rtn[axis], 8))),
    };

    /// <summary>Null for the drift from before any burn.</summary>
    private static double? Failure(DriftArc arc) => arc.Burns == 0 ? null : Math.Round(arc.Start, 1);

    private int PlaceOf(DriftArc arc) => _tracks.Arcs[arc.Spacecraft].TakeWhile(track => track.Arc != arc).Count();

    private static JsonArray Packed(Vec3[] positions) => Page.Packed(positions, 3, (position, axis) => position[axis]);
}
