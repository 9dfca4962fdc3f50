namespace Swarm.Comms;

/// <summary>
/// The Gilbert-Elliott channel: a Markov chain that takes one step per message, and loses every message in its bad
/// state and none in its good one. Independent loss is the case in which the state does not matter.
/// </summary>
internal sealed class LossChain
{
    private readonly double _afterDelivery;
    private readonly double _afterLoss;
    private double _next;

    /// <param name="loss">The long-run fraction lost, p.</param>
    /// <param name="burstLength">The mean number lost in a row, L. Null for independent losses.</param>
    public LossChain(double loss, double? burstLength)
    {
        _next = _afterDelivery = _afterLoss = loss;
        if (burstLength is not { } length || loss >= 1)
            return;

        // Bursts end at the rate 1/L, and as many begin as end: (1 − p)·begin = p·end. At least one message gets
        // through between two bursts, so L cannot be under p/(1 − p); there the fraction lost takes precedence.
        var odds = loss / (1 - loss);
        var end = 1 / Math.Max(length, Math.Max(1, odds));
        (_afterDelivery, _afterLoss) = (odds * end, 1 - end);
    }

    /// <summary>Takes one step, given a draw that is uniform on [0, 1).</summary>
    public bool Loses(double draw)
    {
        var lost = draw < _next;
        _next = lost ? _afterLoss : _afterDelivery;
        return lost;
    }
}
