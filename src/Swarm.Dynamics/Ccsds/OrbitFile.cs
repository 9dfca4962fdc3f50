namespace Swarm.Dynamics;

/// <summary>Tells the formats of orbit files apart by content, and picks one object from a file of several.</summary>
internal static class OrbitFile
{
    /// <param name="wanted">The object's name or id, if the user gave one.</param>
    /// <param name="likely">A name to try if the file holds several objects and the user gave none.</param>
    /// <exception cref="InputException">The text cannot be read, or it does not single out one object.</exception>
    public static OrbitMessage Parse(string name, string text, string? wanted = null, string? likely = null)
    {
        var objects = Messages(name, text).GroupBy(message => message.Label.Key).ToList();
        var word = wanted ?? (objects.Count > 1 ? likely ?? "" : null);
        var chosen = objects.FindAll(messages => word is null || messages.Any(one => one.Label.Answers(word)));
        if (chosen is [var only])
            return Joined(name, [.. only]);
        var held = string.Join(", ", objects.Take(5).Select(one => one.First().Label))
            + (objects.Count > 5 ? $" and {objects.Count - 5} more" : "");
        throw new InputException(name, 0, wanted is not null && chosen.Count == 0
            ? $"the file has no object {DataLine.Quote(wanted)}; it holds {held}"
            : $"the file holds more than one object: {held}. Choose one by name or id, with the key object");
    }

    private static OrbitMessage Joined(string name, OrbitMessage[] messages) => messages switch
    {
        [var only] => only,
        _ when messages.All(one => one is ElementSets) =>
            new ElementSets(messages[0].Label, [.. messages.Cast<ElementSets>().SelectMany(one => one.Sets)]),
        _ when messages.All(one => one is Oem) => new Oem(name, [.. messages.Cast<Oem>().SelectMany(o => o.Segments)]),
        _ => throw new InputException(name, 0, $"the file holds several messages for {messages[0].Label}; keep one"),
    };

    private static IEnumerable<OrbitMessage> Messages(string name, string text)
    {
        var lines = text.AsSpan().TrimStart().StartsWith('<')
            ? XmlMessages.Lines(name, text)
            : [.. DataLine.Of(name, text)];
        int[] starts = [.. Enumerable.Range(0, lines.Count).Where(i => lines[i].StartsWith("CCSDS_"))];
        if (starts.Length > 0)
            return starts.Zip([.. starts[1..], lines.Count], (from, to) => lines[from..to]).SelectMany(Ccsds);
        return lines.Exists(TleFile.IsFirstLine)
            ? TleFile.Parse(lines)
            : throw new InputException(name, 0, "this is not a CCSDS message or a TLE: it lacks CCSDS_OPM_VERS, "
                + "CCSDS_OEM_VERS, CCSDS_OMM_VERS, and line 1 of an element set");
    }

    private static IEnumerable<OrbitMessage> Ccsds(List<DataLine> message)
    {
        var (header, (kind, version)) = (message[0], KvnBlock.Split(message[0]));
        if (kind is not ("CCSDS_OPM_VERS" or "CCSDS_OEM_VERS" or "CCSDS_OMM_VERS"))
            throw header.Refuse($"{DataLine.Quote(kind)} does not open an OPM, OEM or OMM");
        if (header.Real(version, kind) is < 1 or >= 4)
            throw header.Refuse($"version {DataLine.Quote(version)} is not supported; versions 1 to 3 are", kind);
        if (kind == "CCSDS_OEM_VERS")
            return Oem.Parse(header, message.Skip(1));
        var lines = message.Skip(1).Where(line => !line.StartsWith("COMMENT"));
        return [kind == "CCSDS_OPM_VERS" ? new Opm(header, lines) : Omm.Parse(header, lines)];
    }
}
