using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;
using Swarm.Dynamics;
using Swarm.Scenarios;

namespace Swarm.Runtime;

/// <summary>What must be unchanged for saved rows to belong to a campaign. The number of runs may change.</summary>
/// <param name="Scenarios">A hash of every point's resolved scenario and data files.</param>
/// <param name="Build">The one that began it. Others may go on.</param>
internal sealed record CampaignIdentity(string Sweeps, string Scenarios, string Build)
{
    public static StoredFormat Format { get; } = new("resume.json", 1);

    public static CampaignIdentity Of(CampaignPlan plan) => new(
        string.Join(' ', plan.Sweeps.Select(sweep => $"{sweep.Key}={string.Join(',', sweep.Values)}")),
        Hash(plan.Points.Select(point => Hash(Contents(point.Scenario.Bundle)))),
        BuildId.Current);

    public static CampaignIdentity Read(string path) => Format.Read(path, json =>
    {
        return new CampaignIdentity(Text("sweeps"), Text("scenarios"), Text("build"));

        string Text(string key) => (string?)json[key] ?? throw new FormatException($"it lacks \"{key}\"");
    });

    public JsonObject ToJson() =>
        new() { ["format"] = Format.Number, ["sweeps"] = Sweeps, ["scenarios"] = Scenarios, ["build"] = Build };

    public void CheckSameAs(CampaignIdentity saved, string folder)
    {
        var change = Sweeps != saved.Sweeps ? $"the sweeps have changed from '{saved.Sweeps}'"
            : Scenarios != saved.Scenarios ? "the scenario, its seed or a data file has changed (see resolved/)"
            : null;
        if (change is not null)
        {
            throw new InputException(
                "--resume", 0, $"since the campaign in {folder} began, {change}; undo that, or use another folder");
        }
    }

    private static IEnumerable<string> Contents(ScenarioBundle bundle) =>
    [
        bundle.Text,
        .. bundle.DataFiles.OrderBy(file => file.Key, StringComparer.Ordinal)
            .SelectMany(file => new[] { file.Key, file.Value }),
    ];

    private static string Hash(IEnumerable<string> texts) =>
        Convert.ToHexStringLower(SHA256.HashData(
            [.. texts.SelectMany(text => SHA256.HashData(Encoding.UTF8.GetBytes(text)))]));
}
