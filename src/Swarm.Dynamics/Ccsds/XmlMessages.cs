using System.Xml;
using System.Xml.Linq;

namespace Swarm.Dynamics;

/// <summary>
/// Turns CCSDS messages in XML (505.0-B) into the lines of their keyword form, which keep the XML's line numbers.
/// </summary>
internal static class XmlMessages
{
    private const int DeepestNesting = 32;

    private static readonly string[] StateKeys = ["EPOCH", "X", "Y", "Z", "X_DOT", "Y_DOT", "Z_DOT"];

    public static List<DataLine> Lines(string name, string text)
    {
        List<DataLine> lines = [];
        foreach (var message in Load(name, text).Descendants().Where(e => Key(e) is "OPM" or "OEM" or "OMM"))
        {
            var version = message.Attribute("version")?.Value
                ?? throw Line(message, "").Refuse("the message lacks its version attribute");
            lines.Add(Line(message, $"CCSDS_{Key(message)}_VERS = {version}"));
            AddChildren(message, isEphemeris: Key(message) == "OEM");
        }

        return lines.Count > 0 ? lines : throw new InputException(name, 0, "this XML holds no OPM, OEM or OMM");

        DataLine Line(XElement at, string content) => new(name, ((IXmlLineInfo)at).LineNumber, content);

        void AddChildren(XElement parent, bool isEphemeris)
        {
            foreach (var element in parent.Elements())
            {
                switch (Key(element))
                {
                    case "COVARIANCEMATRIX" or "USERDEFINEDPARAMETERS":
                        break;
                    case "STATEVECTOR" when isEphemeris:
                        lines.Add(Line(element, StateRow(Line(element, ""), element)));
                        break;
                    case "METADATA":
                        lines.Add(Line(element, "META_START"));
                        AddChildren(element, isEphemeris);
                        lines.Add(Line(element, "META_STOP"));
                        break;
                    case var _ when element.HasElements:
                        AddChildren(element, isEphemeris);
                        break;
                    case var key when Value(element) is { Length: > 0 } value:
                        var unit = element.Attribute("units") is { } units ? $" [{units.Value}]" : "";
                        lines.Add(Line(element, key == "COMMENT" ? $"COMMENT {value}" : $"{key} = {value}{unit}"));
                        break;
                }
            }
        }
    }

    private static string StateRow(DataLine place, XElement state) => string.Join(' ', StateKeys.Select(key =>
    {
        var part = state.Elements().FirstOrDefault(element => Key(element) == key && Value(element) != "")
            ?? throw place.Refuse("the value is missing", key);
        var unit = key.Length == 1 ? "km" : "km/s";
        var written = part.Attribute("units")?.Value ?? unit;
        return !written.Equals(unit, StringComparison.OrdinalIgnoreCase)
            ? throw place.Refuse($"the unit must be {unit}, not {DataLine.Quote(written)}", key)
            : Value(part);
    }));

    private static string Key(XElement element) => element.Name.LocalName.ToUpperInvariant();

    private static string Value(XElement element) => NumberText.Plain(element.Value).ReplaceLineEndings(" ").Trim();

    // A document type is not followed, so a file can name no other file or address.
    private static XDocument Load(string name, string text)
    {
        var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null };
        var start = text.IndexOf('<', StringComparison.Ordinal);
        settings.LineNumberOffset = text.AsSpan(0, start).Count('\n');
        try
        {
            using var scout = XmlReader.Create(new StringReader(text[start..]), settings);
            while (scout.Read())
            {
                if (scout.Depth > DeepestNesting)
                    throw new InputException(name, ((IXmlLineInfo)scout).LineNumber, "the XML is nested too deeply");
            }

            using var reader = XmlReader.Create(new StringReader(text[start..]), settings);
            return XDocument.Load(reader, LoadOptions.SetLineInfo);
        }
        catch (XmlException error)
        {
            throw new InputException(name, error.LineNumber, $"the XML is damaged or cut short: {error.Message}");
        }
    }
}
