using Swarm.Agents.Central;

namespace Swarm.Agents.Tests;

public class TimetableTests
{
    private static readonly double[] Grid = [.. Enumerable.Range(0, 13).Select(i => 480.0 * i)];

    [Theory]
    [InlineData(1, 1, 0)]
    [InlineData(4.2, 4.2, 30)]
    [InlineData(30, 30, 100)]
    [InlineData(1, 5000, 0)]
    public void Every_instant_is_kept_while_a_round_fits(double roundTrip, double slowest, double latency) =>
        Assert.Equal(Grid, new Timetable(Grid, roundTrip, slowest, latency).Instants);

    [Theory]
    [InlineData(1, 0)]
    [InlineData(100, 0)]
    [InlineData(1, 600)]
    [InlineData(300, 2000)]
    public void Windows_never_overlap_and_leave_time_for_every_phase(double roundTrip, double latency)
    {
        var timetable = new Timetable([.. Grid, Grid[^1] + 3], roundTrip, roundTrip, latency);

        Assert.Equal(Grid[^1] + 3, timetable.Instants[^1]);
        Assert.True(timetable.Start < timetable.Opens(0));
        for (var round = 0; round < timetable.Instants.Count; round++)
        {
            Assert.True(round == 0 || timetable.Opens(round) > timetable.Instants[round - 1]);
            Assert.True(timetable.Challenge(round, place: 1) + roundTrip < timetable.ReportsClose(round));
            Assert.True(timetable.ReportsClose(round) + latency + 2 * roundTrip < timetable.Instants[round]);
        }
    }

    [Fact]
    public void A_round_is_closed_from_its_burn_instant_on()
    {
        var timetable = new Timetable(Grid, 1, 1, 0);

        Assert.True(timetable.IsOpen(1, 479.999));
        Assert.False(timetable.IsOpen(1, 480));
        Assert.Equal(2, timetable.FirstAfter(479));
    }
}
