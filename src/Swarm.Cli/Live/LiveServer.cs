using System.Net;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Swarm.Dynamics;
using Swarm.Runtime;

namespace Swarm.Cli;

/// <summary>Serves a run's <see cref="LiveApi"/> on loopback, behind the <see cref="LiveGate"/>.</summary>
internal sealed class LiveServer : IAsyncDisposable
{
    private const int MaxConnections = 200;

    private readonly LiveGate _gate = new();
    private readonly WebApplication _host;
    private readonly string _addressFile;

    private LiveServer(LiveApi api, int port, string addressFile)
    {
        (Api, _addressFile) = (api, addressFile);

        // An empty builder reads no settings from files or the environment, and logs nothing.
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        builder.Services.AddSingleton<IHostLifetime, CommandLifetime>();
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            kestrel.Listen(IPAddress.Loopback, port);
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxRequestBodySize = LiveGate.MaxBodyBytes;
            kestrel.Limits.MaxConcurrentConnections = MaxConnections;
            kestrel.Limits.RequestHeadersTimeout = TimeSpan.FromSeconds(10);
        });
        _host = builder.Build();
        _host.Run(AnswerAsync);
    }

    public LiveApi Api { get; }

    public LiveAddress Address => new(new Uri(_host.Urls.Single()).Port, _gate.Token);

    /// <param name="port">Zero for any that is free.</param>
    public static async Task<LiveServer> StartAsync(LiveApi api, int port, string runFolder)
    {
        var server = new LiveServer(api, port, Path.Combine(runFolder, LiveAddress.Format.FileName));
        try
        {
            await server._host.StartAsync();
            server.Address.Write(server._addressFile);
            return server;
        }
        catch
        {
            await server.DisposeAsync();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        File.Delete(_addressFile);
        using var patience = new CancellationTokenSource(TimeSpan.FromMilliseconds(500));
        await _host.StopAsync(patience.Token);
        await _host.DisposeAsync();
        _gate.Dispose();
    }

    private async Task AnswerAsync(HttpContext context)
    {
        var headers = context.Response.Headers;
        (headers.CacheControl, headers.XFrameOptions, headers.XContentTypeOptions) = ("no-store", "DENY", "nosniff");
        headers["Referrer-Policy"] = "same-origin";
        try
        {
            await (_gate.Refusal(context.Request) is var (status, cause)
                ? RefuseAsync(context.Response, status, cause)
                : RouteAsync(context.Request, context.Response));
        }
        catch (InputException refusal)
        {
            var causes = refusal.Problems
                .Select(problem => problem.Key is null ? problem.Cause : $"{problem.Key}: {problem.Cause}");
            await RefuseAsync(context.Response, StatusCodes.Status400BadRequest, string.Join("; ", causes));
        }
        catch (BadHttpRequestException refusal)
        {
            await RefuseAsync(context.Response, refusal.StatusCode, refusal.Message);
        }
    }

    private async Task RouteAsync(HttpRequest request, HttpResponse response)
    {
        switch (request.Method, request.Path.Value)
        {
            case ("GET", "/"):
                var page = new StringWriter();
                Api.WritePage(page);
                response.ContentType = "text/html; charset=utf-8";
                await response.WriteAsync(page.ToString());
                break;
            case ("GET", "/state"):
                await SendAsync(response, Api.State(Count("frames"), Count("events")));
                break;
            case ("POST", "/control"):
                await SendAsync(response, Api.Control(await BodyAsync(request)));
                break;
            case ("POST", "/inject"):
                await SendAsync(response, Api.Inject(await BodyAsync(request)));
                break;
            default:
                await RefuseAsync(response, StatusCodes.Status404NotFound, "there is no such page");
                break;
        }

        int Count(string name) => int.TryParse(request.Query[name], out var count) ? count : 0;
    }

    private static async Task<string> BodyAsync(HttpRequest request)
    {
        using var reader = new StreamReader(request.Body);
        return await reader.ReadToEndAsync();
    }

    private static Task RefuseAsync(HttpResponse response, int status, string cause)
    {
        response.StatusCode = status;
        return SendAsync(response, new JsonObject { ["error"] = cause });
    }

    private static Task SendAsync(HttpResponse response, JsonObject answer)
    {
        response.ContentType = "application/json; charset=utf-8";
        return response.WriteAsync(Json.Line(answer));
    }

    /// <summary>Leaves Ctrl-C to the command; the usual lifetime would take it for the server.</summary>
    private sealed class CommandLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
