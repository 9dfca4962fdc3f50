using Swarm.Dynamics;

namespace Swarm.Benchmarks;

/// <summary>
/// Writes random standard HOCON. Few keys are used, so that merging is common. A key's first letter gives its type
/// (object, list, text, or any), and a substitution names its own key or a library that names nothing outside
/// itself, so that nearly every file is valid.
/// </summary>
/// <remarks>
/// Two things are left out on which Lightbend's 1.3.1 departs from its own specification. A file that substitutes or
/// joins objects has no include or self-reference inside an object, where that reader loses earlier values or
/// crashes. And no list or object is joined to an absent value across a space, which it refuses.
/// </remarks>
internal sealed class HoconGenerator(RandomStream random)
{
    private static readonly string[] Keys = ["o1", "o2", "\"o.3\"", "l1", "l2", "t1", "t2", "t 3", "\"t\\u00e9\"", "x"];

    private static readonly string[] Texts =
    [
        "1", "-2.50", "1e-3", "6.0E+2", "007", "true", "off", "500 km", "25 um/s", "5 %", "30°", "10.0bar", "a.b-c_d",
        "\"\"", "\" a # b // c \"", "\"\\\"\\\\\\/\\t\\u03bc\"", "\"${no}\"", "\"\"\"a \"b\"\n\\c\"\"\"\"", "\"null\"",
    ];

    private const string Library = """
        lib { t1 = one, l1 = [1, 2], o1 { t1 = ${lib.t1} more, l1 = ${lib.l1} [3], o2 { t2 = 2, x = [] } } }
        """;

    private static readonly Dictionary<char, string[]> LibraryPaths = new()
    {
        ['o'] = ["lib.o1", "lib.o1.o2", "lib"],
        ['l'] = ["lib.l1", "lib.o1.l1"],
        ['t'] = ["lib.t1", "lib.o1.t1", "lib.o1.o2.t2"],
    };

    private readonly bool _buildsObjects = random.Uniform() < 0.5;
    private string? _include;

    /// <param name="include">A file that it may include, at any depth.</param>
    public string Main(string include)
    {
        _include = include;
        var (fields, late) = (Fields("", 0), Chance(0.3) ? "\nlib.t1 = late" : "");
        var body = Chance(0.5) ? $"{Library}\n{fields}{late}" : $"{fields}\n{Library}{late}";
        return Chance(0.2) ? $"{{\n{body}\n}}" : body;
    }

    public string Included()
    {
        _include = null;
        return $"own = {Pick(Texts)}\nt2 = ${{own}}\n{Fields(null, 2)}";
    }

    // The path is null where a value cannot name its own key: inside lists and included files.
    private string Fields(string? path, int depth) => string.Concat(
        Enumerable.Range(0, random.Index(depth == 0 ? 12 : 4)).Select(_ =>
            Field(path, depth) + Pick("\n", ", ", ",\n", " # a, \"b\n", " // }\n\n", "\t\r\n", "\u00A0\n")));

    private string Field(string? path, int depth)
    {
        if (_buildsObjects && depth > 0)
            path = null;
        if (_include is not null && path is not null && Chance(0.05))
            return $"include \"{_include}\"";
        var last = Pick(Keys);
        var key = Chance(0.3) ? $"{Pick("o1", "o2")}.{last}" : last;
        var (type, own) = (last.TrimStart('"')[0], path is null || (_buildsObjects && key != last) ? null : path + key);
        if (type == 'l' && own is not null && Chance(0.3))
            return $"{key} += {Value('x', null, depth + 1)}";
        if (type == 'o' && Chance(0.4))
            return $"{key} {Part(type, own, depth, literal: true)}";
        return key + Pick(" = ", "=", " : ", ":", " =\n  ") + Value(type, own, depth);
    }

    private string Value(char type, string? own, int depth)
    {
        if (type == 'x')
            return Chance(0.15) ? "null" : Value(Pick('o', 'l', 't'), null, depth);
        if (type == 'o' && !_buildsObjects)
            return Part(type, own, depth, literal: true);
        var parts = Enumerable.Range(0, Chance(0.7) ? 1 : 2 + random.Index(2)).Select(_ => Part(type, own, depth))
            .ToList();
        var mayBeAbsent = type != 't' && parts.Exists(part => part.StartsWith("${?", StringComparison.Ordinal));
        return string.Join(mayBeAbsent ? "" : Pick(" ", "  "), parts);
    }

    private string Part(char type, string? own, int depth, bool literal = false)
    {
        if (!literal && Chance(0.3))
        {
            return Chance(0.15) ? "${?absent}"
                : own is not null && Chance(0.25) ? $"${{?{own}}}"
                : $"${{{Pick("", "?")}{Pick(LibraryPaths[type])}}}";
        }

        return type switch
        {
            'o' => depth > 2 ? "{}" : $"{{ {Fields(own is null ? null : own + ".", depth + 1)}}}",
            'l' => $"[{string.Concat(Enumerable.Range(0, depth > 2 ? 0 : random.Index(4))
                .Select(_ => Value('x', null, depth + 1) + Pick(",", ", ", "\n", ",\n")))}]",
            _ => Pick(Texts),
        };
    }

    private bool Chance(double chance) => random.Uniform() < chance;

    private T Pick<T>(params T[] choices) => choices[random.Index(choices.Length)];
}
