using Google.Protobuf;
using Swarm.Cluster.Wire;
using Swarm.Runtime;

namespace Swarm.Cluster;

/// <summary>Cuts parcels to fit Akka's frames, and puts them together again.</summary>
internal sealed class Pieces
{
    /// <summary>Akka drops a frame of over 128,000 bytes with no more than a log line.</summary>
    public const int Size = 100_000;

    /// <summary>The most pieces of one parcel, which bounds what a sender can make a node hold.</summary>
    public const int MaxCount = 5_000;

    /// <summary>One sender's pieces arrive in order, so it has at most one parcel under way.</summary>
    private readonly Dictionary<string, List<Piece>> _underWay = [];

    public static IEnumerable<Piece> Cut(Parcel parcel, string build, string sender, ulong message)
    {
        var bytes = parcel.ToByteArray();
        var count = Math.Max(1, (bytes.Length + Size - 1) / Size);
        if (count > MaxCount)
            throw new UnfinishedException($"a message of {bytes.Length} bytes is too large to send to another node");

        return Enumerable.Range(0, count).Select(index => new Piece
        {
            Build = build,
            Sender = sender,
            Message = message,
            Index = index,
            Count = count,
            Data = UnsafeByteOperations.UnsafeWrap(
                bytes.AsMemory(index * Size, Math.Min(Size, bytes.Length - index * Size))),
        });
    }

    /// <summary>The parcel that this piece completes, if any. One with a gap is dropped: senders retry.</summary>
    public Parcel? Add(Piece piece)
    {
        if (!_underWay.Remove(piece.Sender, out var pieces) || piece.Index == 0)
            pieces = [];

        var follows = piece.Index == pieces.Count && (piece.Index == 0 || pieces[0].Message == piece.Message);
        if (!follows || piece.Count > MaxCount)
            return null;

        pieces.Add(piece);
        if (pieces.Count >= piece.Count)
            return Parse(pieces);

        _underWay[piece.Sender] = pieces;
        return null;
    }

    private static Parcel? Parse(List<Piece> pieces)
    {
        var bytes = new byte[pieces.Sum(piece => piece.Data.Length)];
        var offset = 0;
        foreach (var piece in pieces)
        {
            piece.Data.CopyTo(bytes, offset);
            offset += piece.Data.Length;
        }

        try
        {
            return Parcel.Parser.ParseFrom(bytes);
        }
        catch (InvalidProtocolBufferException)
        {
            return null;
        }
    }
}
