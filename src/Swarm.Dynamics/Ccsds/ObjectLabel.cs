namespace Swarm.Dynamics;

/// <summary>What a file calls an object. Either part may be empty.</summary>
/// <param name="Id">Its catalogue number if the file gives one, and else its designator.</param>
internal sealed record ObjectLabel(string Name, string Id)
{
    /// <summary>The same for two labels of one object. A catalogue number outlasts a name.</summary>
    public string Key => (Id != "" && Id.All(char.IsAsciiDigit) ? Id : $"{Name}\n{Id}").ToUpperInvariant();

    public static ObjectLabel Of(KvnBlock block) => new(
        block.Optional("OBJECT_NAME"),
        block.Has("NORAD_CAT_ID") ? block.Text("NORAD_CAT_ID").TrimStart('0') : block.Optional("OBJECT_ID"));

    public bool Answers(string word) => Same(word, Name) || Same(word, Id) || Same(word.TrimStart('0'), Id);

    public override string ToString() =>
        DataLine.Quote(Name == "" || Id == "" || Name == Id ? (Name == "" ? Id : Name) : $"{Name} ({Id})");

    private static bool Same(string a, string b) => a != "" && a.Equals(b, StringComparison.OrdinalIgnoreCase);
}
