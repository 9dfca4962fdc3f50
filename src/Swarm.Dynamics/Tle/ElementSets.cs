namespace Swarm.Dynamics;

/// <summary>The element sets of one object. The one nearest an epoch gives the state there.</summary>
internal sealed class ElementSets(ObjectLabel label, IReadOnlyList<ElementSet> sets) : OrbitMessage(sets[0].Line.File)
{
    // By then the error of an element set in low orbit is tens of kilometres.
    private const int MostDays = 30;

    public override ObjectLabel Label => label;

    public override Epoch Start => sets[0].Epoch;

    public override bool IsEarthFixed => false;

    public IReadOnlyList<ElementSet> Sets => sets;

    protected override MessageState Find(Epoch epoch, ForceSettings forces, Ballistics ballistics)
    {
        // Of two sets for one epoch, the later in the file is the correction.
        var set = sets.Reverse().MinBy(one => Math.Abs(epoch - one.Epoch))!;
        if (Math.Abs(epoch - set.Epoch) > MostDays * CalendarTime.SecondsPerDay)
            throw set.Line.Refuse($"the nearest elements are for {set.Epoch}, more than {MostDays} days from {epoch}");
        var teme = new Sgp4(set).After((epoch - set.Epoch) / 60);
        return new(teme.Turned(CelestialFrames.Teme(epoch).Transposed))
        {
            Caveat = $"the state comes from the mean elements of {set.Epoch} by SGP4. A TLE or OMM is good to "
                + "kilometres only: enough to place a reference, but not to part two spacecraft",
        };
    }
}
