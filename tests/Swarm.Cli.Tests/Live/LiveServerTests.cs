using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;

namespace Swarm.Cli.Tests;

public sealed class LiveServerTests : CommandTest
{
    private const string Coasting = Trio + "spacecraft { s1.target = null, s2.target = null }\n";
    private const string Fault = """{ "kind": "crash", "spacecraft": "s1" }""";

    private static readonly HttpClient Client = new(new SocketsHttpHandler { UseProxy = false });

    [Fact]
    public async Task Strangers_and_nonsense_are_refused_and_leave_no_trace()
    {
        (await OnAsync("run", Coasting, "--set", "name=served")).Expect(0);
        await using var run = await ServeAsync(Coasting, "--paused", "--speed", "1e9");
        var live = run.Address;
        var stranger = live with { Token = "guess" };

        Assert.Equal(401, (await AskAsync(stranger, "")).Status);
        Assert.Equal(401, (await AskAsync(stranger, "state")).Status);
        Assert.Equal(401, (await AskAsync(stranger, $"inject?token={live.Token}", Fault)).Status);
        Assert.Equal(403, (await AskAsync(live, "inject", Fault, ("Host", "rebound.example"))).Status);
        Assert.Equal(403, (await AskAsync(live, "inject", Fault, ("Origin", "http://other.example"))).Status);
        Assert.Equal(403, (await AskAsync(live, "inject", Fault, ("Origin", "null"))).Status);
        Assert.Equal(404, (await AskAsync(live, "live.json")).Status);
        Assert.Equal(413, (await AskAsync(live, "inject", Fault.PadRight(LiveGate.MaxBodyBytes + 1))).Status);
        string[] faults = ["", "[", "kind = melt", "kind = crash, spacecraft = s9", "include \"served.conf\""];
        foreach (var fault in faults)
            Assert.Equal(400, (await AskAsync(live, "inject", fault)).Status);
        string[] orders = ["", "[]", """{"action":1}""", """{"action":"speed","speed":-1}""", """{"action":"step"}"""];
        foreach (var order in orders)
            Assert.Equal(400, (await AskAsync(live, "control", order)).Status);

        // Neither a request that never ends nor a reader that never reads may hold the run up.
        using var stalled = await OpenAsync(live, "POST /inject", "Content-Length: 100\r\n\r\nkind");
        using var deaf = await OpenAsync(live, "GET /", "\r\n");
        Assert.Equal(200, (await AskAsync(live, "control", """{ "action": "resume" }""")).Status);

        (await run.Ended).Expect(0);
        Assert.Equal(File.ReadAllText(Folder["run/summary.json"]), File.ReadAllText(Folder["live/summary.json"]));
        Assert.False(File.Exists(Folder["live/live.json"]));
    }

    [Fact]
    public async Task A_step_goes_so_far_and_news_is_told_once()
    {
        await using var run = await ServeAsync(Coasting, "--paused");
        var bias = "--kind navigation-bias --spacecraft s1 --bias 1m -2m 3m".Split(' ');
        (await SwarmAsync(["inject", Folder["live"], .. bias])).Expect(0);

        await AskAsync(run.Address, "control", """{ "action": "step", "seconds": 150 }""");
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(5));
        JsonNode state;
        do
            await Task.Delay(50, patience.Token);
        while ((double)(state = JsonNode.Parse((await AskAsync(run.Address, "state")).Body)!)["time"]! < 150);

        Assert.Equal((150, true), ((double)state["time"]!, (bool)state["paused"]!));
        Assert.Equal([0, 60, 120], state["frames"]!.AsArray().Select(frame => (double)frame!["time"]!));
        Assert.Equal("navigation-bias", (string?)state["health"]![1]!["faults"]![0]);
        Assert.Equal([1, -2, 3], Numbers(Read("live/injected.json")["faults"]![0]!["bias_m"]));
        var later = JsonNode.Parse(
            (await AskAsync(run.Address, $"state?frames=2&events={state["seen"]!["events"]}")).Body)!;
        Assert.Equal((1, 0), (later["frames"]!.AsArray().Count, later["events"]!.AsArray().Count));
    }

    [Fact]
    public void Requests_beyond_the_rate_are_refused_and_strangers_cannot_use_it_up()
    {
        using var gate = new LiveGate();
        var (owner, stranger) = (Request(gate.Token), Request("guess"));
        var clock = Stopwatch.StartNew();

        Assert.All(Enumerable.Range(0, 1000), _ => Assert.Equal(401, gate.Refusal(stranger)?.Status));
        var statuses = Enumerable.Range(0, 10_000).Select(_ => gate.Refusal(owner)?.Status).ToList();

        var allowed = LiveGate.RequestBurst + LiveGate.RequestsPerSecond * (clock.Elapsed.TotalSeconds + 1);
        Assert.InRange(statuses.Count(status => status is null), LiveGate.RequestBurst, allowed);
        Assert.Contains(429, statuses);

        static Microsoft.AspNetCore.Http.HttpRequest Request(string token)
        {
            var request = new Microsoft.AspNetCore.Http.DefaultHttpContext().Request;
            (request.Host, request.Headers.Authorization) = (new("localhost:8000"), $"Bearer {token}");
            return request;
        }
    }

    private static async Task<(int Status, string Body)> AskAsync(
        LiveAddress live, string path, string? body = null, (string Name, string Value)? header = null)
    {
        using var request = new HttpRequestMessage(
            body is null ? HttpMethod.Get : HttpMethod.Post, new Uri(live.Root, path));
        request.Content = body is null ? null : new StringContent(body);
        request.Headers.Authorization = new("Bearer", live.Token);
        if (header is var (name, value))
            request.Headers.TryAddWithoutValidation(name, value);
        using var response = await Client.SendAsync(request, Cancellation);
        return ((int)response.StatusCode, await response.Content.ReadAsStringAsync(Cancellation));
    }

    private static async Task<TcpClient> OpenAsync(LiveAddress live, string line, string rest)
    {
        var socket = new TcpClient { ReceiveBufferSize = 1024 };
        await socket.ConnectAsync(IPAddress.Loopback, live.Port, Cancellation);
        var request = $"{line} HTTP/1.1\r\nHost: 127.0.0.1\r\nAuthorization: Bearer {live.Token}\r\n{rest}";
        await socket.GetStream().WriteAsync(Encoding.ASCII.GetBytes(request), Cancellation);
        return socket;
    }
}
