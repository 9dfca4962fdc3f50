using Swarm.Dynamics;
using Swarm.Runtime;
using Swarm.Truth;

namespace Swarm.Cli;

/// <summary>
/// The curves of a report: every trajectory and the worst arcs, on one grid of times so that the page can subtract
/// them. Budgets keep the file small however large the swarm or long the flight.
/// </summary>
internal sealed class FlightTracks
{
    private const int PathBudget = 100_000, ArcBudget = 80_000;
    private const int SamplesPerOrbit = 72, MaxSamples = 4000, MaxMarkedBurns = 150;

    public FlightTracks(FlightStory story)
    {
        Times = Grid(story);
        var (flight, plane) = (story.Flight, story.Scenario.Safety.Plane);
        var logs = flight.Spacecraft.ToDictionary(log => log.Name);
        var arcs = ChooseArcs(story, out var all);
        ArcsOmitted = arcs.Count < all;

        var paths = Sample(flight, Times.TakeWhile(time => time <= story.Scenario.Transfer.Duration));
        Paths = [.. flight.Spacecraft.Select((_, i) => paths.Select(at => at.Position(i, plane)).ToArray())];
        Constants = [.. flight.Spacecraft.Select((_, i) => paths.Select(at => at.Constants(i)).ToArray())];

        var failed = flight with { Spacecraft = [.. arcs.Select(arc => logs[arc.Spacecraft].Drifting(arc))] };
        var drifts = Sample(failed, Times);
        Arcs = arcs
            .Select((arc, i) =>
            {
                var offset = Math.Max(0, Array.FindLastIndex(Times, time => time <= arc.Start));
                return new Track(arc, offset, [.. drifts.Skip(offset).Select(at => at.Position(i, plane))]);
            })
            .OrderBy(track => (track.Arc.Start, track.Arc.Burns))
            .ToLookup(track => track.Arc.Spacecraft);
    }

    /// <summary>In order. A burn's instant is there twice, for before and after it.</summary>
    public double[] Times { get; }

    /// <summary>Each spacecraft's RTN positions up to the transfer's end.</summary>
    public IReadOnlyList<Vec3[]> Paths { get; }

    public IReadOnlyList<IntegrationConstants[]> Constants { get; }

    /// <summary>By spacecraft, in order of failure time.</summary>
    public ILookup<string, Track> Arcs { get; }

    public bool ArcsOmitted { get; }

    /// <summary>Whether a curve ends early because it falls to Earth.</summary>
    public bool Reenters { get; private set; }

    private static double[] Grid(FlightStory story)
    {
        var (scenario, flight) = (story.Scenario, story.Flight);
        var (end, burns) = (scenario.Transfer.Duration, flight.Spacecraft.SelectMany(log => log.Burns));
        var until = story.Passages.Select(passage => passage.Time).Append(end + scenario.Safety.Horizon).Max();
        var affordable = Math.Clamp(PathBudget / flight.Spacecraft.Count, 50, MaxSamples);
        var step = Math.Max(scenario.Period / SamplesPerOrbit, Math.Max(end / affordable, until / MaxSamples));

        var corners = burns.SelectMany(burn => new[] { burn.Time, burn.End }).Distinct().ToList();
        var twice = (corners.Count <= Math.Min(MaxMarkedBurns, affordable / 4) ? corners : []).Union([end]).ToList();
        var once = BurnGrid.Times(flight.Reference, until, Math.Tau * step / scenario.Period)
            .Union(story.WorstPairs.Select(passage => passage.Time));
        return [.. once.Union(twice).Concat(twice).Order()];
    }

    /// <summary>The worst pairs' arcs, and then as many more as the budget holds, spacecraft by spacecraft.</summary>
    private List<DriftArc> ChooseArcs(FlightStory story, out int all)
    {
        var needed = story.WorstPairs.SelectMany(passage => new[] { passage.Arc, passage.Other }).Distinct().ToList();
        var bySpacecraft = story.WorstFirst.Select(passage => passage.Arc).ToLookup(arc => arc.Spacecraft);
        var ranked = needed.Select(arc => arc.Spacecraft).Union(bySpacecraft.Select(own => own.Key));
        var wanted = needed.Union(ranked.SelectMany(name => bySpacecraft[name])).ToList();
        all = wanted.Count;
        return [.. wanted.Take(Math.Max(needed.Count, ArcBudget / Times.Length))];
    }

    private List<Snapshot> Sample(Flight flight, IEnumerable<double> times)
    {
        var samples = new List<Snapshot>();
        try
        {
            foreach (var snapshot in flight.Retrace(times))
                samples.Add(snapshot);
        }
        catch (ReentryException)
        {
            Reenters = true;
        }

        return samples;
    }

    /// <param name="Offset">The place of its first position in <see cref="Times"/>.</param>
    internal sealed record Track(DriftArc Arc, int Offset, Vec3[] Positions);
}
