using System.Text;
using Swarm.Dynamics;

namespace Swarm.Scenarios;

/// <summary>Parses one HOCON text into a tree whose substitutions are still open.</summary>
/// <param name="includedAt">The path of the object into which the text is included.</param>
internal sealed class HoconParser(HoconSource source, HoconDocument document, string[] includedAt, int depth)
{
    private const string DecimalComma = "; if the comma before it is a decimal comma, write a point";

    private readonly HoconLexer _lexer = new(source);
    private readonly List<string> _path = [.. includedAt];
    private Token _token;
    private bool _afterTightComma;
    private int _depth = depth;
    private int _openLists;

    private Origin Here => new(source, _token.Line, document.NextOrder());

    public HoconObject Parse()
    {
        Advance();
        SkipBlank();
        if (_token.Kind != TokenKind.OpenObject)
            return Fields(Here, TokenKind.End);
        var root = Object();
        SkipBlank();
        return _token.Kind == TokenKind.End ? root : throw Refuse($"{_token} follows the closing brace");
    }

    private HoconObject Object()
    {
        var opening = Here;
        Descend(1);
        Advance();
        var result = Fields(opening, TokenKind.CloseObject);
        _depth--;
        Advance(inValue: true);
        return result;
    }

    private HoconObject Fields(Origin opening, TokenKind closing)
    {
        var result = new HoconObject(opening);
        _afterTightComma = false;
        for (SkipBlank(); _token.Kind != closing; Separator(closing, inValue: false))
        {
            if (_token.Kind == TokenKind.End)
                throw opening.Refuse("the '{' opened here is never closed");
            if (_token.Kind == TokenKind.Unquoted && _token.Text.Equals("include", StringComparison.OrdinalIgnoreCase))
                Include(result);
            else
                result.Add(Field());
        }

        return result;
    }

    private HoconField Field()
    {
        var origin = Here;
        var keys = Path();
        SkipBlank();
        var separator = _token.Kind;
        if (separator is not (TokenKind.Assign or TokenKind.Append or TokenKind.OpenObject))
        {
            throw Refuse(
                $"{Quote.Of(string.Join('.', keys))} is not followed by '=' and a value"
                + (_afterTightComma ? DecimalComma : ""), origin);
        }

        if (separator != TokenKind.OpenObject)
            Advance(inValue: true);
        Descend(keys.Length - 1);
        _path.AddRange(keys);
        SkipBlank(inValue: true);
        var value = Value();
        if (_token.Kind is TokenKind.Assign or TokenKind.Append)
        {
            throw Refuse(value.Origin.Line > origin.Line && value is HoconScalar
                ? "the value is missing"
                : $"{_token} cannot follow a value; put a comma or a new line between keys, and quotes around text",
                value is HoconScalar ? origin : Here);
        }

        if (separator == TokenKind.Append)
            value = Appended(value);
        _path.RemoveRange(_path.Count - keys.Length, keys.Length);
        _depth -= keys.Length - 1;

        for (var i = keys.Length - 1; i > 0; i--)
        {
            var outer = new HoconObject(origin with { Order = document.NextOrder() });
            outer.Set(new(keys[i], origin, value));
            value = outer;
        }

        return new(keys[0], origin, value);
    }

    // "a += x" is short for "a = ${?a} [x]".
    private HoconConcatenation Appended(HoconValue item) => _openLists > 0
        ? throw Refuse("'+=' cannot be used inside a list", item.Origin)
        : new(item.Origin, [new HoconSubstitution(item.Origin, [.. _path], true), new HoconList(item.Origin, [item])]);

    private string[] Path()
    {
        var keys = new List<string>();
        var key = new StringBuilder();
        var (space, begun) = ("", false);
        for (; _token.Kind is TokenKind.Unquoted or TokenKind.Quoted or TokenKind.Space; Advance())
        {
            if (_token.Kind == TokenKind.Space)
            {
                space = begun || keys.Count > 0 ? _token.Text : "";
                continue;
            }

            key.Append(space);
            begun |= space.Length > 0 || _token.Kind == TokenKind.Quoted;
            space = "";
            foreach (var c in _token.Text)
            {
                if (c == '.' && _token.Kind == TokenKind.Unquoted)
                {
                    EndKey();
                    continue;
                }

                key.Append(c);
                begun = true;
            }
        }

        if (!begun && keys.Count == 0)
            throw Refuse($"expected a key, but found {_token}");
        EndKey();
        return [.. keys];

        void EndKey()
        {
            if (!begun)
                throw Refuse("a key has a dot with no name beside it; put a name that holds dots in double quotes");
            if (keys.Count == Limits.Nesting)
                throw HoconDocument.TooDeep(Here);
            if (key.Length > Limits.NameLength)
                throw Refuse($"a key is longer than the limit of {Limits.NameLength} characters");
            keys.Add(key.ToString());
            key.Clear();
            begun = false;
        }
    }

    private HoconValue Value()
    {
        var parts = new List<HoconValue>();
        while (Part() is { } part)
            parts.Add(part);
        if (parts is [.., HoconScalar { IsSpace: true }])
            parts.RemoveAt(parts.Count - 1);
        return parts switch
        {
            [] => throw Refuse($"expected a value, but found {_token}"),
            [var only] => only,
            _ when parts.All(part => part is HoconScalar) =>
                new HoconScalar(parts[0].Origin, string.Concat(parts.Select(part => ((HoconScalar)part).Text)), true),
            _ => new HoconConcatenation(parts[0].Origin, parts),
        };
    }

    private HoconValue? Part() => _token.Kind switch
    {
        TokenKind.OpenObject => Object(),
        TokenKind.OpenList => List(),
        TokenKind.OpenSubstitution => Substitution(),
        TokenKind.Unquoted or TokenKind.Quoted or TokenKind.Space => Scalar(),
        _ => null,
    };

    private HoconScalar Scalar()
    {
        var scalar = new HoconScalar(Here, _token.Text, _token.Kind == TokenKind.Quoted);
        Advance(inValue: true);
        return scalar;
    }

    private HoconList List()
    {
        var opening = Here;
        var (items, tight) = (new List<HoconValue>(), new List<int>());
        Descend(1);
        _openLists++;
        Advance(inValue: true);
        for (SkipBlank(inValue: true); _token.Kind != TokenKind.CloseList; Separator(TokenKind.CloseList, true))
        {
            if (_token.Kind == TokenKind.End)
                throw Refuse("the '[' opened here is never closed", opening);
            if (_afterTightComma && items.Count > 0)
                tight.Add(items.Count);
            items.Add(Value());
            if (_token.Kind is TokenKind.CloseObject or TokenKind.Assign)
                throw Refuse($"the '[' opened here is not closed before {_token}", opening);
        }

        _openLists--;
        _depth--;
        Advance(inValue: true);
        return new(opening, items) { AfterTightComma = tight };
    }

    private HoconSubstitution Substitution()
    {
        var (origin, optional) = (Here, _token.Text.EndsWith('?'));
        Advance();
        var path = Path();
        if (_token.Kind != TokenKind.CloseObject)
            throw Refuse("the '${' opened here is not closed");
        Advance(inValue: true);
        return new(origin, path, optional) { IncludedAt = includedAt };
    }

    // include "name", or with the name inside file(), classpath() or required().
    private void Include(HoconObject into)
    {
        var origin = Here;
        Advance();
        SkipBlank();
        var before = Words();
        if (before.Contains("url(", StringComparison.Ordinal))
            throw Refuse("an include cannot be a URL; download the file and include that");
        var name = _token;
        if (name.Kind == TokenKind.Quoted)
            Advance();
        if (name.Kind != TokenKind.Quoted || Words() != new string(')', before.Count('('))
            || before.Replace("required(", "", StringComparison.Ordinal) is not ("" or "file(" or "classpath("))
        {
            throw Refuse("write an include as: include \"file.conf\"", origin);
        }

        if (document.Include(name.Text, origin, [.. _path], _depth + 1) is { } included)
            into.AddAll(included);
    }

    private string Words()
    {
        var words = new StringBuilder();
        for (; _token.Kind is TokenKind.Unquoted or TokenKind.Space; Advance())
            words.Append(_token.Text.Trim());
        return words.ToString();
    }

    private void Separator(TokenKind closing, bool inValue)
    {
        if (_token.Kind is not (TokenKind.Newline or TokenKind.Comma or TokenKind.End) && _token.Kind != closing)
        {
            throw Refuse(_token.Kind is TokenKind.CloseObject or TokenKind.CloseList
                ? $"{_token} closes nothing"
                : $"expected a comma or a new line, but found {_token}");
        }

        SkipBlank(inValue);
        _afterTightComma = _token.Tight;
        if (_token.Kind != TokenKind.Comma)
            return;
        Advance(inValue);
        SkipBlank(inValue);
    }

    private void Descend(int levels)
    {
        if ((_depth += levels) > Limits.Nesting)
            throw HoconDocument.TooDeep(Here);
    }

    private void Advance(bool inValue = false) => _token = _lexer.Next(inValue);

    private void SkipBlank(bool inValue = false)
    {
        while (_token.Kind is TokenKind.Space or TokenKind.Newline)
            Advance(inValue);
    }

    private InputException Refuse(string cause, Origin? at = null) =>
        new([(at ?? Here).Problem(_path.Count > 0 ? HoconWriter.Path(_path) : null, cause)]);
}
