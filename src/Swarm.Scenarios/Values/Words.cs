using System.Text.Json;

namespace Swarm.Scenarios;

internal static class Words
{
    /// <summary>A choice as scenarios write it: <c>ThrusterLoss</c> is <c>thruster-loss</c>.</summary>
    public static string Word(this Enum member) => JsonNamingPolicy.KebabCaseLower.ConvertName(member.ToString());
}
