using System.Net;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;
using Swarm.Dynamics;
using Swarm.Runtime;
using Swarm.Scenarios;

namespace Swarm.Cli;

/// <summary>A web page in one file: its data, the plotting library, and the styles and scripts that draw it.</summary>
/// <param name="Assets">Files of this folder, in the order in which they run.</param>
/// <param name="Connects">Where its scripts may send requests, as a content security policy names it.</param>
internal sealed record Page(string[] Assets, string Connects = "'none'")
{
    private static readonly string[] Shared =
        ["shared/page.css", "shared/page.js", "shared/colours.js", "shared/figure.js"];

    public static Page Flight { get; } = new([
        "flight/fleet.js", "flight/trajectories.js", "flight/approaches.js", "flight/histories.js",
        "flight/timeline.js", "flight/report.js"]);

    public static Page Campaign { get; } = new(["campaign/report.js"]);

    public static Page Live { get; } = new(["live/live.css", "live/views.js", "live/live.js"], Connects: "'self'");

    /// <param name="kind">What stands beside the title, such as "run".</param>
    public void Write(TextWriter writer, string title, string kind, JsonObject data)
    {
        data["title"] = title;
        data["kind"] = kind;
        data["version"] = typeof(Page).Assembly.GetName().Version!.ToString(3);
        var policy = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; " +
            $"img-src data: blob:; connect-src {Connects}";
        var headline = WebUtility.HtmlEncode((string?)data["verdict"]?["headline"]);

        // Without a "<", nothing in the data can end the element that holds it.
        var json = Json.Line(data).Replace("<", @"\u003c", StringComparison.Ordinal);
        writer.Write($"""
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{policy}">
            <link rel="icon" href="data:,">
            <title>{WebUtility.HtmlEncode(title)}: swarm {kind}</title>
            <style>{Join(".css")}</style>
            </head>
            <body>
            <main><noscript>{headline} The rest needs JavaScript.</noscript></main>
            <script id="data" type="application/json">{json}</script>
            <script>/* {Asset("plotly/LICENSE")} */
            {Asset("plotly/plotly-gl3d.min.js")}</script>
            <script type="module">{Join(".js")}</script>
            </body>
            </html>

            """);
    }

    /// <summary>A long series, at a quarter of the size of its digits. The page unpacks it.</summary>
    public static JsonObject Packed(IEnumerable<double> values) => new()
    {
        ["float32"] = Convert.ToBase64String(MemoryMarshal.AsBytes<float>([.. values.Select(value => (float)value)])),
    };

    /// <summary>One packed series for each component of the items.</summary>
    public static JsonArray Packed<T>(IEnumerable<T> items, int components, Func<T, int, double> component) =>
        Json.Array(Enumerable.Range(0, components), i => Packed(items.Select(item => component(item, i))));

    /// <summary>What every page about one scenario starts from.</summary>
    public static JsonObject About(Scenario scenario, bool withSeed)
    {
        var orbit = KeplerianElements.From(scenario.Reference);
        var orbits = scenario.Transfer.Duration / scenario.Period;
        return new()
        {
            ["subtitle"] = $"{scenario.Spacecraft.Count} spacecraft for {orbits:0.##} orbits " +
                $"of {scenario.Period / 60:0.#} min from {scenario.Epoch}; a = {orbit.SemiMajorAxis / 1000:0} km, " +
                $"e = {orbit.Eccentricity:0.####}, i = {double.RadiansToDegrees(orbit.Inclination):0.#}°" +
                (withSeed ? $"; seed {scenario.Seed}" : ""),
            ["period"] = scenario.Period,
            ["duration"] = scenario.Transfer.Duration,
            ["separation"] = scenario.Safety.Separation,
            ["plane"] = scenario.Safety.Plane.Key(),
        };
    }

    public static JsonObject Show(Verdict verdict) => new()
    {
        ["positive"] = verdict.IsPositive,
        ["headline"] = verdict.Headline,
        ["facts"] = Json.Array(verdict.Facts, fact => Json.Texts(fact.Label, fact.Value)),
    };

    public static JsonObject Show(RunEvent runEvent) => new()
    {
        ["time"] = Math.Round(runEvent.Time, 2),
        ["kind"] = runEvent.Kind,
        ["actor"] = runEvent.Actor,
        ["reason"] = runEvent.Reason,
    };

    private string Join(string extension) => string.Join('\n',
        Shared.Concat(Assets).Where(name => name.EndsWith(extension, StringComparison.Ordinal)).Select(Asset));

    private static string Asset(string name)
    {
        using var reader = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
