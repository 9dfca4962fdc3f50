using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using Swarm.Dynamics;
using Swarm.Runtime;
using Swarm.Scenarios;
using Swarm.Truth;

namespace Swarm.Cli;

internal sealed class InjectCommand : SwarmCommand
{
    private readonly Argument<string> _run = new("RUN_DIR") { Description = "The folder of a 'swarm run --serve'" };

    private readonly Option<string> _kind = new("--kind")
    {
        Description = string.Join(", ", Enum.GetValues<FaultKind>().Select(kind => kind.Word())),
        HelpName = "K",
        Required = true,
    };

    private readonly Option<string[]> _spacecraft = new("--spacecraft")
    {
        Description = "Whom it strikes. May be repeated, as for one side of a partition",
        HelpName = "NAME",
    };

    private readonly Option<string> _for = new("--for")
    {
        Description = "How long it lasts, such as 20min or 0.5orbits. By default, for good",
        HelpName = "D",
    };

    private readonly Option<string> _efficiency = new("--efficiency")
    {
        Description = "What a degraded thruster still gives, such as 70%",
        HelpName = "SHARE",
    };

    private readonly Option<string[]> _bias = new("--bias")
    {
        Description = "The offset of biased navigation, such as 10m 0m 0m",
        HelpName = "R T N",
        Arity = new(3, 3),
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Option<bool> _json = new("--json") { Description = "Print the fault as JSON, not in words" };

    public InjectCommand()
        : base("inject", "Inject a fault into a run that is going on")
    {
        Add(_run);
        Array.ForEach<Option>([_kind, _spacecraft, _for, _efficiency, _bias, _json], Add);
    }

    public override IReadOnlyList<string> Examples =>
    [
        "swarm inject out/live --kind thruster-loss --spacecraft s2",
        "swarm inject out/live --kind link-outage --for 20min",
    ];

    public override async Task<ExitCode> RunAsync(
        ParseResult arguments, Terminal terminal, CancellationToken cancellation)
    {
        var given = new Dictionary<string, JsonNode?>
        {
            ["kind"] = arguments.GetValue(_kind),
            ["spacecraft"] = ListOf(_spacecraft),
            ["for"] = arguments.GetValue(_for),
            ["efficiency"] = arguments.GetValue(_efficiency),
            ["bias"] = ListOf(_bias),
        };
        var request = new JsonObject(given.Where(member => member.Value is not null));
        var fault = await SendAsync(arguments.GetRequiredValue(_run), request, cancellation);

        var victims = string.Join(", ", fault["spacecraft"]!.AsArray().GetValues<string>().DefaultIfEmpty("the swarm"));
        var lasting = fault["duration_s"] is { } duration ? $"for {(double)duration:0.#} s" : "for good";
        var headline = $"Injected: {fault["kind"]} strikes {victims} at {fault["time_s"]} s, {lasting}.";
        return terminal.Conclude(new Verdict(true, headline, []), arguments.GetValue(_json) ? fault : null);

        JsonArray? ListOf(Option<string[]> option) =>
            arguments.GetValue(option) is [_, ..] texts ? Json.Texts(texts) : null;
    }

    private static async Task<JsonNode> SendAsync(string runFolder, JsonObject fault, CancellationToken cancellation)
    {
        var address = LiveAddress.Read(runFolder);

        // The token must go nowhere but to the run.
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false });
        client.Timeout = TimeSpan.FromSeconds(30);
        client.DefaultRequestHeaders.Authorization = new("Bearer", address.Token);
        try
        {
            using var body = new StringContent(Json.Line(fault), OutputFolder.Encoding, "application/json");
            using var response = await client.PostAsync(new Uri(address.Root, "inject"), body, cancellation);
            var answer = JsonNode.Parse(await response.Content.ReadAsStringAsync(cancellation))!;
            return response.IsSuccessStatusCode
                ? answer
                : throw new InputException(runFolder, 0, $"the run refused the fault: {answer["error"]}");
        }
        catch (Exception error) when (error is HttpRequestException or JsonException)
        {
            throw new InputException(runFolder, 0, "the run in this folder is no longer going on");
        }
        catch (TaskCanceledException error) when (!cancellation.IsCancellationRequested)
        {
            throw new UnfinishedException("the run gave no answer; its events tell whether the fault struck", error);
        }
    }
}
