using System.Security.Cryptography;
using System.Text;
using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Http;

namespace Swarm.Cli;

/// <summary>Decides which requests reach a run: those from this machine's own page or tool, with the token.</summary>
internal sealed class LiveGate : IDisposable
{
    public const int MaxBodyBytes = 16 * 1024;
    public const int RequestsPerSecond = 50, RequestBurst = 100;

    private readonly TokenBucketRateLimiter _rate = new(new()
    {
        TokenLimit = RequestBurst,
        TokensPerPeriod = RequestsPerSecond / 10,
        ReplenishmentPeriod = TimeSpan.FromMilliseconds(100),
    });

    public string Token { get; } = RandomNumberGenerator.GetHexString(48, lowercase: true);

    /// <summary>The status and cause with which a request is turned away, or null to let it in.</summary>
    public (int Status, string Cause)? Refusal(HttpRequest request)
    {
        // Another site's name can be made to resolve to loopback. Any port will do, for those who come by a tunnel.
        if (request.Host.Host is not ("127.0.0.1" or "localhost"))
            return (StatusCodes.Status403Forbidden, "the Host must be 127.0.0.1 or localhost");
        if (request.Headers.Origin is { Count: > 0 } origin && origin != $"http://{request.Host}")
            return (StatusCodes.Status403Forbidden, "requests from other sites are refused");
        if (!HasToken(request))
            return (StatusCodes.Status401Unauthorized, "the token is wrong or missing");

        // Only those with the token draw on the allowance, so that nobody else can use it up.
        using var lease = _rate.AttemptAcquire();
        return lease.IsAcquired
            ? null
            : (StatusCodes.Status429TooManyRequests, $"more than {RequestsPerSecond} requests a second");
    }

    public void Dispose() => _rate.Dispose();

    private bool HasToken(HttpRequest request)
    {
        // A browser cannot add a header to the address that it opens, so the page alone takes the token there.
        var given = request.Path == "/" && request.Query.TryGetValue("token", out var token)
            ? $"Bearer {token}"
            : request.Headers.Authorization.ToString();
        return CryptographicOperations.FixedTimeEquals(
            Encoding.UTF8.GetBytes(given), Encoding.UTF8.GetBytes($"Bearer {Token}"));
    }
}
