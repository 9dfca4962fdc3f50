using Swarm.Dynamics;

namespace Swarm.Scenarios;

/// <summary>A text to be read as HOCON.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Folder">Where the paths in it start from. Null where it may name nothing on disk.</param>
internal sealed record HoconSource(string Name, string Text, string? Folder = null)
{
    /// <summary>Whether it is a command-line argument, whose line number would only confuse.</summary>
    public bool IsArgument { get; init; }
}

/// <summary>Where a value was written.</summary>
/// <param name="Order">Grows in reading order, across includes and overrides.</param>
internal readonly record struct Origin(HoconSource Source, int Line, int Order)
{
    public InputProblem Problem(string? key, string cause) =>
        new(Source.Name, Source.IsArgument ? 0 : Line, key, cause);

    public InputException Refuse(string cause) => new([Problem(null, cause)]);
}

/// <summary>A node of a HOCON document. Nodes are compared by identity.</summary>
internal abstract class HoconValue(Origin origin)
{
    public Origin Origin { get; } = origin;
}

/// <summary>A string, number, boolean or null, kept as it was written.</summary>
internal sealed class HoconScalar(Origin origin, string text, bool quoted) : HoconValue(origin)
{
    public string Text { get; } = text;

    public bool Quoted { get; } = quoted;

    public bool IsNull => !Quoted && Text == "null";

    /// <summary>Whether it is the space between two parts of a concatenation.</summary>
    public bool IsSpace => !Quoted && Text is [var first, ..] && HoconLexer.IsSpace(first);
}

internal sealed class HoconList(Origin origin, IReadOnlyList<HoconValue> items) : HoconValue(origin)
{
    public IReadOnlyList<HoconValue> Items { get; } = items;

    /// <summary>The items that follow a comma with no space on either side.</summary>
    public IReadOnlyList<int> AfterTightComma { get; init; } = [];
}

/// <summary><c>${path}</c> or <c>${?path}</c>.</summary>
internal sealed class HoconSubstitution(Origin origin, string[] path, bool optional) : HoconValue(origin)
{
    public string[] Path { get; } = path;

    public bool Optional { get; } = optional;

    /// <summary>Where its file was included. The path is tried from there first, then from the root.</summary>
    public string[] IncludedAt { get; init; } = [];

    public override string ToString() => $"${{{(Optional ? "?" : "")}{HoconWriter.Path(Path)}}}";
}

/// <summary>Values side by side on one line, of which at least one waits for a substitution.</summary>
internal sealed class HoconConcatenation(Origin origin, IReadOnlyList<HoconValue> parts) : HoconValue(origin)
{
    public IReadOnlyList<HoconValue> Parts { get; } = parts;
}

/// <summary>Two values of one key, whose merging waits for a substitution.</summary>
internal sealed class HoconMerge(HoconValue earlier, HoconValue later) : HoconValue(later.Origin)
{
    public HoconValue Earlier { get; } = earlier;

    /// <summary>Never a merge itself, so that a value that refers to its own key sees all that came before.</summary>
    public HoconValue Later { get; } = later;

    /// <summary>The values that were given to one key, in order.</summary>
    public static Stack<HoconValue> Layers(HoconValue value)
    {
        var layers = new Stack<HoconValue>();
        for (; value is HoconMerge merge; value = merge.Earlier)
            layers.Push(merge.Later);
        layers.Push(value);
        return layers;
    }
}

/// <summary>Stands where a problem has been reported already, so that reading can go on to find the others.</summary>
internal sealed class HoconInvalid(Origin origin) : HoconValue(origin);
