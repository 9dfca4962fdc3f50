using System.Globalization;
using Swarm.Dynamics;

namespace Swarm.Scenarios;

/// <summary>
/// The value at one key, which may be absent. Each way of reading it gives null if it is absent or wrong, and reports
/// what is wrong, so that reading goes on and all problems are found at once.
/// </summary>
internal sealed class Entry(Reading reading, string key, HoconValue? value, Origin around)
{
    private static readonly string[] NoLimit = ["unlimited", "forever", "inf", "infinite", "infinity"];

    public string Key => key;

    /// <summary>Null where the key is absent or set to <c>null</c>.</summary>
    public HoconValue? Value { get; } = value is HoconScalar { IsNull: true } ? null : value;

    public Origin Origin { get; } = value?.Origin ?? around;

    public bool IsGiven => Value is not null;

    public string PathOf(string child) => (key.Length > 0 ? $"{key}." : "") + Quote.Short(HoconWriter.Key(child));

    public void Refuse(string cause) => reading.Findings.Refuse(Origin.Problem(key.Length > 0 ? key : null, cause));

    /// <summary>For a cause that is costly to put into words.</summary>
    public void Refuse(Func<string> cause) => Refuse(reading.Findings.IsFull ? "" : cause());

    /// <summary>Refuses for the lack of something, unless an include that could not be read may have held it.</summary>
    public void Missing(string cause) =>
        reading.Findings.Refuse(reading.LacksAnInclude ? null : Origin.Problem(key, cause));

    public void Warn(string doubt) => reading.Findings.Warn(Origin.Problem(key, doubt));

    /// <param name="example">A value that would do.</param>
    public Entry Required(string example)
    {
        if (!IsGiven)
            Missing($"this key is missing; give it a value such as {example}");
        return this;
    }

    public Section Section()
    {
        As<HoconObject>("keys in braces");
        return reading.Open(this);
    }

    /// <summary>The fields of an object whose keys are the user's own names.</summary>
    public IEnumerable<(HoconField Field, Entry Entry)> Named() => (As<HoconObject>("names in braces")?.Fields ?? [])
        .Select(field => (field, new Entry(reading, PathOf(field.Key), field.Value, field.Origin)))
        .Where(named => named.Item2.IsGiven);

    /// <summary>The items of a list, counted from 1 in messages. A single value stands for a list of one.</summary>
    public IReadOnlyList<Entry> Items() => Value is HoconList list
        ? [.. list.Items.Select((item, i) => new Entry(reading, $"{key}[{i + 1}]", item, item.Origin))]
        : IsGiven ? [this] : [];

    /// <summary>The items of a list of objects, until there are problems enough.</summary>
    public IEnumerable<Section> Sections() =>
        Items().TakeWhile(_ => !reading.Findings.IsFull).Select(item => item.Section());

    public string? Text() => As<HoconScalar>("a single value")?.Text;

    /// <summary>Text that names something in messages and results.</summary>
    public string? Name()
    {
        if (Text() is not { } name)
            return null;
        if (Names.Refusal(name) is not { } refusal)
            return name;
        Refuse(refusal);
        return null;
    }

    /// <summary>The text without the single or curly quotes that other languages and word processors put on.</summary>
    public string? Word() => Text() is { } text ? NumberText.Plain(text).Trim() switch
    {
        ['\'' or '‘' or '“' or '„', .. var inner, '\'' or '’' or '”' or '“'] => inner,
        var plain => plain,
    } : null;

    public double? Quantity(Dimension dimension, Interval interval, bool bareIsSi = false)
    {
        if (Word() is not { } text)
            return null;
        try
        {
            var si = Scenarios.Quantity.Parse(text, dimension, reading.Period, bareIsSi);
            if (interval.Refusal(si, dimension) is not { } refusal)
                return si;
            Refuse($"{refusal}, not {Quote.Of(text)}");
        }
        catch (FormatException error)
        {
            Refuse(error.Message);
        }

        return null;
    }

    /// <summary>A positive quantity, or infinity for <c>unlimited</c>.</summary>
    public double? Limit(Dimension dimension) => Word() is { } word && NoLimit.Contains(Spelling.Bare(word))
        ? double.PositiveInfinity
        : Quantity(dimension, Interval.Positive);

    public long? Integer(long low, long high)
    {
        if (Word() is not { } text)
            return null;

        // Through decimal, so that 36.0 and 1e3 are whole and no digit of a long seed is lost.
        if (decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && decimal.IsInteger(number) && number >= low && number <= high)
        {
            return (long)number;
        }

        Refuse(FormattableString.Invariant($"must be a whole number from {low} to {high}, not {Quote.Of(text)}"));
        return null;
    }

    /// <summary>Throws at once for a newer format, whose other keys could only be misjudged.</summary>
    public void RefuseIfNewerThan(int format, string what)
    {
        if (Integer(1, int.MaxValue) is { } written && written > format)
            throw new InputException([Origin.Problem(key, Formats.Newer(what, written, format))]);
    }

    public T? Choice<T>(params (string Word, T Meaning)[] choices)
        where T : struct
    {
        if (Word() is not { } word)
            return null;
        foreach (var choice in choices.Where(choice => Spelling.Bare(choice.Word) == Spelling.Bare(word)))
            return choice.Meaning;
        var words = Array.ConvertAll(choices, choice => choice.Word);
        Refuse($"{Quote.Of(word)} is not one of {Quote.Alternatives(words)}{Spelling.Hint(word, words)}");
        return null;
    }

    /// <summary>A member of an enumeration, written in lower case with hyphens.</summary>
    public T? Choice<T>()
        where T : struct, Enum => IsGiven ? Choice([.. Enum.GetValues<T>().Select(each => (each.Word(), each))]) : null;

    public bool? Switch() =>
        Choice(("on", true), ("off", false), ("true", true), ("false", false), ("yes", true), ("no", false));

    /// <summary>A list of so many numbers, each in SI unless it has a unit of its own.</summary>
    public double[]? Numbers(int count, Dimension dimension)
    {
        if (As<HoconList>($"a list of {count} numbers in brackets") is not { } list)
            return null;
        if (ListCommas.Doubtful(list, count) is { } at)
        {
            Refuse($"the comma between numbers {at} and {at + 1} may be a decimal comma; "
                + $"write {count} numbers with decimal points, and a space after each comma");
            return null;
        }

        if (list.Items.Count != count)
        {
            Refuse($"expected {count} numbers with commas between them, but found {list.Items.Count}");
            return null;
        }

        var numbers = Items().Select(item => item.Required("0").Quantity(dimension, Interval.Any, true)).ToList();
        return numbers.Contains(null) ? null : [.. numbers.Select(number => number!.Value)];
    }

    public Vec3? Vector(Dimension dimension) => Numbers(3, dimension) is [var x, var y, var z] ? new(x, y, z) : null;

    private T? As<T>(string wanted)
        where T : HoconValue
    {
        if (Value is HoconInvalid)
            reading.Findings.Refuse(null);
        else if (Value is not (null or T))
            Refuse($"expected {wanted}, but found {Found()}");
        return Value as T;
    }

    private string Found() => Value switch
    {
        HoconScalar scalar => Quote.Of(scalar.Text),
        HoconList => "a list",
        _ => "keys in braces",
    };
}
