using System.Text.Json;
using Swarm.Dynamics;

namespace Swarm.Scenarios;

/// <summary>Reads the burns of <c>plan.json</c>, or of any JSON with the same <c>spacecraft</c> list.</summary>
internal sealed class BurnJson(string name, Findings findings)
{
    /// <summary>The newest layout of <c>plan.json</c> that can be read.</summary>
    public const int Format = 1;

    private static readonly JsonDocumentOptions Forgiving = new()
    {
        AllowTrailingCommas = true,
        AllowDuplicateProperties = false,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = Limits.Nesting,
    };

    public List<BurnRow> Rows(string text)
    {
        try
        {
            using var document = JsonDocument.Parse(text, Forgiving);
            return Rows(document.RootElement);
        }
        catch (Exception error) when (error is JsonException or ArgumentException or InvalidOperationException)
        {
            var line = (int?)(error as JsonException)?.LineNumber + 1 ?? 0;
            throw new InputException(name, line, $"this is not valid JSON: {error.Message.Split(" LineNumber")[0]}");
        }
    }

    private static JsonElement Member(JsonElement parent, string key) => parent.ValueKind == JsonValueKind.Object
        ? parent.EnumerateObject().FirstOrDefault(each => each.Name.Equals(key, StringComparison.OrdinalIgnoreCase))
            .Value
        : default;

    private static bool IsGiven(JsonElement value) =>
        value.ValueKind is not (JsonValueKind.Undefined or JsonValueKind.Null);

    private List<BurnRow> Rows(JsonElement root)
    {
        var written = Member(root, "format");
        if (IsGiven(written) && Number(written, "format") is > Format and var format)
            throw new InputException([new(name, 0, "format", Formats.Newer("plan", format, Format))]);

        var rows = new List<BurnRow>();
        foreach (var (spacecraft, path) in Items(Member(root, "spacecraft"), "spacecraft"))
        {
            if (Member(spacecraft, "name") is not { ValueKind: JsonValueKind.String } owner)
            {
                Refuse($"{path}.name", "expected the spacecraft's name");
                continue;
            }

            foreach (var (burn, key) in Items(Member(spacecraft, "burns"), $"{path}.burns"))
            {
                var time = Number(Member(burn, "time_s"), $"{key}.time_s");
                var rtn = Vector(Member(burn, "rtn_m_s"), $"{key}.rtn_m_s");
                var duration = Member(burn, "duration_s");
                var seconds = IsGiven(duration) ? Number(duration, $"{key}.duration_s") : null;
                if (time is not null && rtn is not null)
                    rows.Add(new(0, key, owner.GetString()!, time.Value, rtn.Value, seconds));
            }
        }

        return rows;
    }

    private IEnumerable<(JsonElement Item, string Path)> Items(JsonElement list, string path)
    {
        if (list.ValueKind == JsonValueKind.Array)
            return list.EnumerateArray().TakeWhile(_ => !findings.IsFull).Select((at, i) => (at, $"{path}[{i + 1}]"));
        Refuse(path, "expected a list, as in the plan.json that 'swarm plan' writes");
        return [];
    }

    private Vec3? Vector(JsonElement list, string path)
    {
        if (list.ValueKind == JsonValueKind.Array && list.GetArrayLength() == 3)
            return new(Number(list[0], path) ?? 0, Number(list[1], path) ?? 0, Number(list[2], path) ?? 0);
        Refuse(path, "expected three numbers: radial, tangential and normal, in m/s");
        return null;
    }

    private double? Number(JsonElement value, string path)
    {
        var text = value.ValueKind switch
        {
            JsonValueKind.Number => value.GetRawText(),
            JsonValueKind.String => value.GetString(),
            _ => null,
        };
        if (NumberText.TryParse(text, out var number))
            return number + 0.0;
        Refuse(path, "expected a number");
        return null;
    }

    private void Refuse(string key, string cause) => findings.Refuse(new(name, 0, key, cause));
}
