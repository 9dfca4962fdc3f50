using System.Runtime.CompilerServices;
using System.Text;
using Swarm.Dynamics;

namespace Swarm.Scenarios;

/// <summary>
/// Makes a document's substitutions. A value is first brought to its outer shape (object, list or scalar) with its
/// contents left open, so that an object may refer to its own fields. While a key's later value is being shaped, the
/// key stands for its earlier ones, which is how <c>a = ${a} [1]</c> looks backwards.
/// </summary>
internal sealed class HoconResolver(HoconObject root, IHoconSurroundings surroundings, List<InputProblem> problems)
{
    private const string Circular = "is circular: it depends on its own value";

    private readonly Dictionary<HoconValue, HoconValue?> _shapes = [];
    private readonly HashSet<HoconValue> _shaping = [];
    private readonly HashSet<HoconValue> _filling = [];
    private readonly HashSet<string> _referenced = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<string> _path = [];
    private int _substituting;
    private long _values;
    private long _characters;

    public IReadOnlySet<string> Referenced => _referenced;

    public HoconObject Resolve() => (HoconObject)Fill(root)!;

    /// <summary>A fresh copy of the value with nothing left open. Null if an optional substitution is absent.</summary>
    private HoconValue? Fill(HoconValue value)
    {
        var original = value is Alias alias ? alias.Target : value;
        if (_filling.Count > Limits.Nesting + 1)
            throw HoconDocument.TooDeep(value.Origin);
        if (!_filling.Add(original))
            return Invalid(value, $"the substitution {Circular}");

        var shape = Shape(value);
        Spend(value, 1, shape is HoconScalar scalar ? scalar.Text.Length : 0);
        var filled = shape switch
        {
            HoconObject fields => FillFields(fields),
            HoconList list => new HoconList(list.Origin, [.. list.Items.Select(Fill).OfType<HoconValue>()])
            {
                AfterTightComma = list.AfterTightComma,
            },
            _ => shape,
        };
        _filling.Remove(original);
        return filled;
    }

    private HoconObject FillFields(HoconObject fields)
    {
        var filled = new HoconObject(fields.Origin);
        foreach (var field in fields.Fields)
        {
            Spend(field.Value, 0, field.Key.Length);
            _path.Add(field.Key);
            if (Fill(field.Value) is { } value)
                filled.Set(field with { Value = value });
            _path.RemoveAt(_path.Count - 1);
        }

        return filled;
    }

    private HoconValue? Shape(HoconValue value)
    {
        if (value is HoconScalar or HoconObject or HoconList or HoconInvalid)
            return value;
        if (_shapes.TryGetValue(value, out var known))
            return known;
        // One step of += is a merge, a concatenation and a substitution, and may pass through an alias.
        if (_shaping.Count > 4 * Limits.SubstitutionChain
            || (value is HoconSubstitution && _substituting >= Limits.SubstitutionChain))
        {
            throw value.Origin.Refuse($"substitutions chain beyond the limit of {Limits.SubstitutionChain} steps");
        }

        // A long chain goes on with a fresh stack, since a thread's own may be small.
        if (!RuntimeHelpers.TryEnsureSufficientExecutionStack())
            return Task.Factory.StartNew(() => Shape(value), TaskCreationOptions.LongRunning).GetAwaiter().GetResult();
        if (!_shaping.Add(value))
            return Invalid(value, $"the substitution {Circular}");

        var shape = value switch
        {
            HoconSubstitution substitution => Borrow(Substitute(substitution)),
            HoconConcatenation concatenation => Concatenate(concatenation),
            HoconMerge merge => Merge(merge),
            _ => Borrow(Shape(((Alias)value).Target)),
        };
        _shaping.Remove(value);
        return _shapes[value] = shape;
    }

    private HoconValue? Substitute(HoconSubstitution substitution)
    {
        var circular = false;
        _substituting++;
        // Keys ignore case, but one in another case must not hide a variable: seed = ${?SEED}.
        var found = InScenario(StringComparison.Ordinal)
            ?? (surroundings.Variable(string.Join('.', substitution.Path)) is { } text
                ? new HoconScalar(substitution.Origin, text, quoted: true)
                : InScenario(StringComparison.OrdinalIgnoreCase));
        _substituting--;
        if (found is not null || substitution.Optional)
            return found;
        return Invalid(
            substitution, $"the substitution {substitution} {(circular ? Circular : "names no key of the scenario")}");

        HoconValue? InScenario(StringComparison keys) =>
            (substitution.IncludedAt is [] ? null : Find([.. substitution.IncludedAt, .. substitution.Path], keys))
            ?? Find(substitution.Path, keys);

        HoconValue? Find(string[] path, StringComparison keys)
        {
            HoconValue? value = root;
            for (var i = 0; i < path.Length && value is not (null or HoconInvalid); i++)
            {
                value = (value as HoconObject)?[path[i]] is { } field && field.Key.Equals(path[i], keys)
                    ? field.Value
                    : null;
                while (value is not null && _shaping.Contains(value))
                {
                    value = (value as HoconMerge)?.Earlier ?? (value as Alias)?.Target;
                    circular |= value is null;
                }

                value = value is null ? null : Shape(value);
            }

            _referenced.Add(path[0]);
            return value;
        }
    }

    private HoconValue? Merge(HoconMerge merge) => Shape(merge.Later) switch
    {
        null => Shape(merge.Earlier),
        HoconObject { StartsAfresh: false } later => Shape(merge.Earlier) switch
        {
            null => later,
            HoconObject earlier => Overlay([earlier, later], earlier.StartsAfresh),
            HoconInvalid invalid => invalid,
            _ => Overlay([later], afresh: true),
        },
        var later => later,
    };

    private HoconValue? Concatenate(HoconConcatenation concatenation)
    {
        var parts = concatenation.Parts.Select(Shape).OfType<HoconValue>().ToList();
        if (parts.Count <= 1 || parts.Any(part => part is HoconInvalid))
            return parts.Find(part => part is HoconInvalid) ?? parts.FirstOrDefault();
        if (parts.All(part => part is HoconScalar))
        {
            var text = new StringBuilder();
            foreach (var part in parts.Cast<HoconScalar>())
            {
                Spend(concatenation, 0, part.Text.Length);
                text.Append(part.Text);
            }

            return new HoconScalar(concatenation.Origin, text.ToString(), quoted: true);
        }

        parts.RemoveAll(part => part is HoconScalar { IsSpace: true });
        if (parts.All(part => part is HoconObject))
            return Overlay([.. parts.Cast<HoconObject>()], ((HoconObject)parts[0]).StartsAfresh);
        if (!parts.All(part => part is HoconList))
        {
            return Invalid(
                concatenation, "text, lists and objects cannot be joined; a unit goes on each number inside a list");
        }

        // Only references are copied, and the longest chain of += must fit.
        Spend(concatenation, parts.Cast<HoconList>().Sum(list => (long)list.Items.Count) / 4, 0);
        return new HoconList(concatenation.Origin, [.. parts.Cast<HoconList>().SelectMany(list => list.Items)]);
    }

    private HoconObject Overlay(HoconObject[] layers, bool afresh)
    {
        var result = new HoconObject(layers[0].Origin) { StartsAfresh = afresh };
        foreach (var field in layers.SelectMany(layer => layer.Fields))
        {
            var values = HoconMerge.Layers(field.Value);
            Spend(field.Value, values.Count, 0);
            result.Set(result[field.Key] is { } earlier
                ? earlier.Followed(field, values.Aggregate(earlier.Value, (a, b) => new HoconMerge(a, b)))
                : field);
        }

        return result;
    }

    // The fields of a substituted object keep the meaning they have at home, whatever they are merged with here.
    private HoconValue? Borrow(HoconValue? shape)
    {
        if (shape is not HoconObject home)
            return shape;
        Spend(home, home.Fields.Count, 0);
        var borrowed = new HoconObject(home.Origin);
        foreach (var field in home.Fields)
            borrowed.Set(field.Value is HoconScalar or Alias ? field : field with { Value = new Alias(field.Value) });
        return borrowed;
    }

    private void Spend(HoconValue at, long values, int characters)
    {
        if ((_values += values) > Limits.Values || (_characters += characters) > Limits.ScenarioBytes)
            throw at.Origin.Refuse(Limits.TooManyValues);
    }

    private HoconInvalid Invalid(HoconValue at, string cause)
    {
        if (problems.Count <= Limits.Problems)
            problems.Add(at.Origin.Problem(_path.Count > 0 ? HoconWriter.Path(_path) : null, cause));
        return new(at.Origin);
    }

    private sealed class Alias(HoconValue target) : HoconValue(target.Origin)
    {
        public HoconValue Target { get; } = target;
    }
}
