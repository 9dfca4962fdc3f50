using System.Security.Cryptography;
using Swarm.Truth;

namespace Swarm.Runtime;

/// <summary>
/// A chain of hashes over what a run did. Wording is left out, so that it may change between releases.
/// </summary>
internal sealed class RunDigest
{
    private byte[] _hash = [];

    public void Add(RunEvent runEvent) => Chain(writer =>
    {
        writer.Write(runEvent.Time);
        writer.Write(runEvent.Kind);
        writer.Write(runEvent.Actor ?? "");
    });

    /// <summary>Adds the run's outcome, and gives the digest in hexadecimal.</summary>
    public string Finish(IReadOnlyList<SpacecraftResult> spacecraft, AuditResult audit, MessageCounts messages)
    {
        var vectors = spacecraft.SelectMany(one => one.Burns
            .SelectMany(burn => new[] { burn.Rtn, new(burn.Time, burn.Duration, 0) })
            .Append(one.Final.Position).Append(one.Final.Velocity));
        Chain(writer =>
        {
            foreach (var value in vectors.SelectMany(vector => new[] { vector.X, vector.Y, vector.Z }))
                writer.Write(value);
            writer.Write(audit.MinPassiveSeparation);
            writer.Write(messages.Sent);
            writer.Write(messages.Lost);
        });
        return Convert.ToHexStringLower(_hash);
    }

    private void Chain(Action<BinaryWriter> write)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(_hash);
        write(writer);
        _hash = SHA256.HashData(bytes.ToArray());
    }
}
