namespace Swarm.Scenarios;

internal static class Formats
{
    /// <summary>Why a file from a later release is refused.</summary>
    public static string Newer(string what, double written, int known) =>
        $"this {what} has format {Quote.Number(written)}, and this version of swarm reads up to {known}; update swarm";
}
