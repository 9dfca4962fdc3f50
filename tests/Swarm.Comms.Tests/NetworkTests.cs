using Swarm.Dynamics;

namespace Swarm.Comms.Tests;

/// <summary>Links against theory. Statistical tolerances are four sigma of the estimate.</summary>
public class NetworkTests
{
    private const int Count = 200_000;

    [Fact]
    public void A_perfect_link_takes_only_the_light_time()
    {
        var network = Of(new());

        var sent = network.Send("a", "b", 10, 100, new Vec3(4e8, 0, 0), new Vec3(4e8, 299_792_458, 0));

        Assert.Equal(new Transmission(11, null, LossCause.None), sent);
        Assert.Equal(10, network.Send("a", "ground", 10, 100, new Vec3(4e8, 0, 0), null).Arrival);
    }

    [Fact]
    public void Jitter_is_uniform_above_the_delay()
    {
        var waits = Stream(new() { Delay = 2, Jitter = 0.5 }).Select((sent, k) => (sent.Arrival!.Value - k - 2) / 0.5);

        var kolmogorov = waits.Order().Select((wait, rank) => Math.Abs(wait - (rank + 0.5) / Count)).Max();

        Assert.InRange(kolmogorov, 0, 2 / Math.Sqrt(Count));
    }

    [Fact]
    public void Jitter_reorders_messages_as_often_as_theory_says()
    {
        var sent = Stream(new() { Jitter = 4 });

        var overtaken = sent.Zip(sent.Skip(1)).Count(pair => pair.Second.Arrival < pair.First.Arrival);

        // Two uniform waits differ by more than a quarter of their range, one way, with chance (3/4)²/2.
        AssertFraction(0.28125, overtaken);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    [InlineData(1)]
    public void Independent_losses_have_their_rate_and_no_memory(double loss)
    {
        var sent = Stream(new() { Loss = loss });

        AssertFraction(loss, sent.Count(one => one.Cause == LossCause.Channel));
        AssertFraction(loss * loss, sent.Where((one, k) => one.IsLost && sent[(k + 1) % Count].IsLost).Count());
    }

    [Theory]
    [InlineData(0.2, 8, 8)]
    [InlineData(0.3, 1, 1)]
    [InlineData(0.9, 2, 9)]
    public void Burst_losses_have_their_rate_and_length(double loss, double asked, double length)
    {
        var sent = Stream(new() { Loss = loss, BurstLength = asked });

        var lost = sent.Count(one => one.IsLost);
        var bursts = sent.Where((one, k) => one.IsLost && (k == 0 || !sent[k - 1].IsLost)).Count();

        Assert.Equal(loss, (double)lost / Count, 4 * Math.Sqrt(2 * length * loss * (1 - loss) / Count));
        Assert.Equal(length, (double)lost / bursts, 4 * Math.Sqrt(length * (length - 1) / bursts));
    }

    [Fact]
    public void A_burst_channel_starts_in_its_steady_state()
    {
        var network = Of(new() { Loss = 0.25, BurstLength = 50 });

        var lost = Enumerable.Range(0, 20_000).Count(k => network.Send("a", $"b{k}", 0, 1, null, null).IsLost);

        Assert.Equal(0.25, lost / 20_000.0, 4 * Math.Sqrt(0.25 * 0.75 / 20_000));
    }

    [Fact]
    public void Total_loss_in_bursts_lets_nothing_through() =>
        Assert.DoesNotContain(Stream(new() { Loss = 1, BurstLength = 3 }), sent => !sent.IsLost);

    [Fact]
    public void Only_delivered_messages_are_duplicated_and_the_copy_comes_second()
    {
        var copies = Stream(new() { Loss = 0.5, Duplication = 0.2, Jitter = 1 })
            .Where(sent => sent.Duplicate is not null).ToList();

        AssertFraction(0.1, copies.Count);
        Assert.DoesNotContain(copies, sent => sent.IsLost || sent.Duplicate < sent.Arrival);
    }

    [Fact]
    public void A_full_queue_drops_messages_until_it_drains()
    {
        var network = Of(new() { Bandwidth = 800, Queue = 2 });

        var sent = new[] { 0, 0, 0, 0, 1, 1, 10.0 }
            .Select(time => network.Send("a", "b", time, 100, null, null)).ToList();

        Assert.Equal([1, 2, 3, null, 4, null, 11], sent.Select(one => one.Arrival));
        Assert.Equal(LossCause.QueueFull, sent[3].Cause);
    }

    [Fact]
    public void Poisson_traffic_waits_as_in_an_M_D_1_queue()
    {
        const double load = 0.6;
        var network = Of(new() { Bandwidth = 800, Queue = 1000 });
        var random = new RandomStream(1, "traffic");
        double time = 0, total = 0;

        for (var k = 0; k < Count; k++)
        {
            time -= Math.Log(1 - random.Uniform()) / load;
            total += network.Send("a", "b", time, 100, null, null).Arrival!.Value - time;
        }

        // Pollaczek-Khinchine, for a service time of one second.
        Assert.Equal(1 + load / (2 * (1 - load)), total / Count, 0.04);
    }

    [Theory]
    [InlineData(999, false)]
    [InlineData(1001, true)]
    public void Range_cuts_the_link(double distance, bool lost)
    {
        var sent = Of(new() { Range = 1000 }).Send("a", "b", 0, 1, new Vec3(7e6, 0, 0), new Vec3(7e6, 0, distance));

        Assert.Equal(lost ? LossCause.OutOfRange : LossCause.None, sent.Cause);
    }

    [Theory]
    [InlineData(0.999, true, false)]
    [InlineData(1.001, true, true)]
    [InlineData(1.001, false, false)]
    public void The_atmosphere_blocks_the_link_past_the_grazing_angle(double share, bool occultation, bool lost)
    {
        const double radius = 7e6;
        var angle = share * 2 * Math.Acos((Earth.Radius + 100e3) / radius);

        var sent = Of(new() { Occultation = occultation })
            .Send("a", "b", 0, 1, new Vec3(radius, 0, 0), radius * new Vec3(Math.Cos(angle), Math.Sin(angle), 0));

        Assert.Equal(lost ? LossCause.Occulted : LossCause.None, sent.Cause);
    }

    [Fact]
    public void The_Earth_behind_both_ends_blocks_nothing() =>
        Assert.False(Of(new() { Occultation = true }).Send("a", "b", 0, 1, new(7e6, 0, 0), new(8e6, 0, 0)).IsLost);

    [Fact]
    public void An_override_holds_for_its_direction_only()
    {
        var overrides = new Dictionary<(string, string), LinkSettings> { [("a", "b")] = new() { Loss = 1 } };
        var network = new Network(new(new(), overrides), 1);

        Assert.True(network.Send("a", "b", 0, 1, null, null).IsLost);
        Assert.False(network.Send("b", "a", 0, 1, null, null).IsLost);
    }

    [Fact]
    public void Each_link_has_its_own_luck()
    {
        var link = new LinkSettings { Loss = 0.3, Jitter = 1 };
        var (quiet, busy, reseeded) = (Of(link), Of(link), Of(link, seed: 2));

        var sent = Enumerable.Range(0, 100).Select(k => (
            Quiet: quiet.Send("a", "b", k, 1, null, null),
            Back: busy.Send("b", "a", k, 1, null, null),
            Busy: busy.Send("a", "b", k, 1, null, null),
            Reseeded: reseeded.Send("a", "b", k, 1, null, null))).ToList();

        Assert.All(sent, one => Assert.Equal(one.Quiet, one.Busy));
        Assert.Contains(sent, one => one.Quiet != one.Back);
        Assert.Contains(sent, one => one.Quiet != one.Reseeded);
    }

    [Fact]
    public void Sending_allocates_nothing()
    {
        var network = Of(new() { Loss = 0.1, Jitter = 1, Bandwidth = 8000, Occultation = true });
        network.Send("a", "b", 0, 100, null, null);
        var before = GC.GetAllocatedBytesForCurrentThread();

        for (var k = 1; k <= Count; k++)
            network.Send("a", "b", k, 100, new Vec3(7e6, 0, 0), new Vec3(7e6, 100, 0));

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, Count / 10);
    }

    private static Network Of(LinkSettings link, long seed = 1) =>
        new(new(link, new Dictionary<(string, string), LinkSettings>()), seed);

    /// <summary>One message a second.</summary>
    private static List<Transmission> Stream(LinkSettings link)
    {
        var network = Of(link);
        return [.. Enumerable.Range(0, Count).Select(k => network.Send("a", "b", k, 100, null, null))];
    }

    private static void AssertFraction(double expected, int count) =>
        Assert.Equal(expected, (double)count / Count, 4 * Math.Sqrt(expected * (1 - expected) / Count));
}
