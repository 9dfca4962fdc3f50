namespace Swarm.Scenarios;

/// <summary>Tells a decimal comma in a list of numbers from a habit of leaving out spaces.</summary>
internal static class ListCommas
{
    /// <summary>
    /// The index of the item after a comma that may be a decimal one, as in <c>[0, 1,5, 2]</c>. Where the count is
    /// right and most commas have no space, as in <c>[0,1,5,2]</c> or <c>[0,1, 5,2]</c>, there is no doubt.
    /// </summary>
    public static int? Doubtful(HoconList list, int count)
    {
        var (items, tight) = (list.Items, list.AfterTightComma);
        if (items.Count == count && 2 * tight.Count > count - 1)
            return null;
        if (items.Count > 2 * count || tight.Count == items.Count - 1)
            return null;
        return tight.Where(i => i < items.Count)
            .Where(i => (Whole(items[i - 1]), Whole(items[i])) is ([.., >= '0' and <= '9'], [>= '0' and <= '9', ..]))
            .Cast<int?>().FirstOrDefault();
    }

    private static string? Whole(HoconValue item) =>
        item is HoconScalar { Text: var text } && !text.Contains('.', StringComparison.Ordinal) ? text : null;
}
