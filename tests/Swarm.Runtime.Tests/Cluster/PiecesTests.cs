using Swarm.Cluster;
using Swarm.Cluster.Wire;

namespace Swarm.Runtime.Tests;

public class PiecesTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(Pieces.Size - 4)]
    [InlineData(Pieces.Size - 3)]
    [InlineData(10 * Pieces.Size)]
    public void Two_senders_pieces_may_interleave(int length)
    {
        var (first, second) = (Message('a', length), Message('b', length));
        var pieces = new Pieces();

        var whole = Pieces.Cut(first, "", "a", 1).Zip(Pieces.Cut(second, "", "b", 1))
            .SelectMany(pair => new[] { pieces.Add(pair.First), pieces.Add(pair.Second) }).OfType<Parcel>();

        Assert.Equal([first, second], whole.ToList());
    }

    [Fact]
    public void The_halves_of_two_messages_make_nothing_and_spoil_nothing()
    {
        var message = Message('a', 3 * Pieces.Size);
        var pieces = new Pieces();

        Piece[] arrivals = [.. Cut(1)[..2], .. Cut(2)[2..], Cut(3)[0], .. Cut(3)[2..], .. Cut(4)];

        Assert.Equal([message], arrivals.Select(pieces.Add).OfType<Parcel>().ToList());

        Piece[] Cut(ulong number) => [.. Pieces.Cut(message, "", "a", number)];
    }

    private static Parcel Message(char letter, int length) => new() { Job = new string(letter, length) };
}
