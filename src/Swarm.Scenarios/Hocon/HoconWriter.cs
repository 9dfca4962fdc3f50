using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Swarm.Scenarios;

/// <summary>Writes resolved values as standard HOCON that reads back to the same text.</summary>
internal static partial class HoconWriter
{
    private const int Width = 100;

    public static string Write(HoconObject root)
    {
        var text = new StringBuilder();
        foreach (var field in root.Fields)
            Write(text, Lead(field), field.Value, "");
        return text.ToString();
    }

    /// <summary>Keys joined by dots, each in quotes if it needs them.</summary>
    public static string Path(IEnumerable<string> keys) => string.Join('.', keys.Select(Key));

    public static string Key(string key) =>
        PlainKey().IsMatch(key) && !key.Equals("include", StringComparison.OrdinalIgnoreCase) ? key : Quoted(key);

    public static string Quoted(string text)
    {
        var quoted = new StringBuilder("\"");
        foreach (var c in text)
        {
            if (c is '"' or '\\')
                quoted.Append('\\').Append(c);
            else if (char.IsControl(c) || char.IsSurrogate(c) || c == '\uFEFF')
                quoted.Append(CultureInfo.InvariantCulture, $"\\u{(int)c:x4}");
            else
                quoted.Append(c);
        }

        return quoted.Append('"').ToString();
    }

    private static void Write(StringBuilder text, string lead, HoconValue value, string indent)
    {
        var inline = Inline(value);
        text.Append(indent).Append(lead);
        if (value is HoconScalar || indent.Length + lead.Length + inline.Length <= Width)
        {
            text.Append(inline).Append('\n');
            return;
        }

        text.Append(value is HoconList ? "[\n" : "{\n");
        foreach (var item in (value as HoconList)?.Items ?? [])
            Write(text, "", item, indent + "  ");
        foreach (var field in (value as HoconObject)?.Fields ?? [])
            Write(text, Lead(field), field.Value, indent + "  ");
        text.Append(indent).Append(value is HoconList ? "]\n" : "}\n");
    }

    private static string Lead(HoconField field) => Key(field.Key) + (field.Value is HoconObject ? " " : " = ");

    private static string Inline(HoconValue value) => value switch
    {
        HoconScalar { IsNull: true } => "null",
        HoconScalar { Text: var text } => text != "null" && PlainText().IsMatch(text) ? text : Quoted(text),
        HoconList list => $"[{string.Join(", ", list.Items.Select(Inline))}]",
        HoconObject { Fields: [] } => "{}",
        HoconObject fields => $"{{ {string.Join(", ", fields.Fields.Select(f => Lead(f) + Inline(f.Value)))} }}",
        _ => throw new ArgumentException("Only resolved values can be written.", nameof(value)),
    };

    [GeneratedRegex(@"\A[A-Za-z_][A-Za-z0-9_-]*\z")]
    private static partial Regex PlainKey();

    [GeneratedRegex(@"\A[A-Za-z0-9_.-]+( [A-Za-z0-9%]+(/[A-Za-z]+)?)?\z")]
    private static partial Regex PlainText();
}
