using System.Globalization;
using System.Text;
using Swarm.Dynamics;

namespace Swarm.Scenarios;

internal enum TokenKind
{
    End,
    Newline,
    Space,
    Unquoted,
    Quoted,
    Comma,
    Assign,
    Append,
    OpenObject,
    CloseObject,
    OpenList,
    CloseList,
    OpenSubstitution,
}

/// <param name="Tight">For a comma, whether text touches it on each side.</param>
internal readonly record struct Token(TokenKind Kind, string Text, int Line, bool Tight = false)
{
    public override string ToString() => Kind switch
    {
        TokenKind.End => "the end of the text",
        TokenKind.Newline => "the end of the line",
        _ => Quote.Of(Text),
    };
}

/// <summary>
/// Splits HOCON into tokens and drops comments. Beyond the standard, unquoted text may hold <c>^</c>, <c>*</c> and
/// <c>+</c>, and a colon in a time of day, so that units and epochs need no quotes.
/// </summary>
internal sealed class HoconLexer(HoconSource source)
{
    private const string Reserved = "$\"{}[]:=,#`?!@&\\";

    private readonly string _text = source.Text;
    private int _at;
    private int _line = 1;

    public static bool IsSpace(char c) =>
        c != '\n' && (char.IsWhiteSpace(c) || c is '\uFEFF' or '\u200B' or (>= '\u001C' and <= '\u001F'));

    /// <param name="inValue">Whether a value is being read. In a key, a colon always ends the text.</param>
    public Token Next(bool inValue)
    {
        if (Peek() == '#' || Ahead("//"))
            _at = _text.IndexOf('\n', _at) is >= 0 and var end ? end : _text.Length;
        if (_at == _text.Length)
            return new(TokenKind.End, "", _line);

        return Peek() switch
        {
            '\n' => Take(TokenKind.Newline, 1) with { Line = _line++ },
            ',' => Take(TokenKind.Comma, 1) with { Tight = Peek(-2) > ' ' && Peek() > ' ' },
            '=' or ':' => Take(TokenKind.Assign, 1),
            '{' => Take(TokenKind.OpenObject, 1),
            '}' => Take(TokenKind.CloseObject, 1),
            '[' => Take(TokenKind.OpenList, 1),
            ']' => Take(TokenKind.CloseList, 1),
            '+' when Ahead("+=") => Take(TokenKind.Append, 2),
            '$' when Ahead("${") => Take(TokenKind.OpenSubstitution, Ahead("${?") ? 3 : 2),
            '"' => Ahead("\"\"\"") ? TripleQuoted() : Quoted(),
            var c when IsSpace(c) => Space(),
            var c when Reserved.Contains(c) => throw Refuse($"'{c}' may stand only inside double quotes"),
            _ => Unquoted(inValue),
        };
    }

    private char Peek(int offset = 0) => (uint)(_at + offset) < _text.Length ? _text[_at + offset] : '\0';

    private bool Ahead(string text) => _text.AsSpan(_at).StartsWith(text, StringComparison.Ordinal);

    private Token Take(TokenKind kind, int length) => new(kind, _text[_at..(_at += length)], _line);

    private Token Space()
    {
        var length = 1;
        while (IsSpace(Peek(length)))
            length++;
        return Take(TokenKind.Space, length);
    }

    private Token Unquoted(bool inValue)
    {
        var start = _at;
        while (_at < _text.Length && (!EndsUnquoted() || (inValue && InTimeOfDay())))
            _at++;
        return new(TokenKind.Unquoted, _text[start.._at], _line);
    }

    private bool EndsUnquoted() =>
        Peek() == '\n' || IsSpace(Peek()) || Reserved.Contains(Peek()) || Ahead("//") || Ahead("+=");

    private bool InTimeOfDay() => Peek() == ':' && char.IsAsciiDigit(Peek(-1)) && char.IsAsciiDigit(Peek(1));

    private Token TripleQuoted()
    {
        var end = _text.IndexOf("\"\"\"", _at + 3, StringComparison.Ordinal);
        if (end < 0)
            throw Refuse("the triple quotes opened here are never closed");
        while (end + 3 < _text.Length && _text[end + 3] == '"')
            end++;
        var token = new Token(TokenKind.Quoted, _text[(_at + 3)..end], _line);
        _line += token.Text.AsSpan().Count('\n');
        _at = end + 3;
        return token;
    }

    private Token Quoted()
    {
        var text = new StringBuilder();
        for (_at++; Peek() != '"'; _at++)
        {
            if (_at >= _text.Length || Peek() == '\n')
                throw Refuse("the double quote opened here is not closed on its line");
            text.Append(Peek() == '\\' ? Escape() : Peek());
        }

        _at++;
        return new(TokenKind.Quoted, text.ToString(), _line);
    }

    private char Escape()
    {
        _at++;
        if ("\"\\/bfnrt".IndexOf(Peek(), StringComparison.Ordinal) is >= 0 and var index)
            return "\"\\/\b\f\n\r\t"[index];
        if (Peek() == 'u' && _at + 4 < _text.Length && ushort.TryParse(
            _text.AsSpan(_at + 1, 4), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var code))
        {
            _at += 4;
            return (char)code;
        }

        throw Refuse("a backslash inside quotes starts an escape such as \\n; in a path write / or \\\\");
    }

    private InputException Refuse(string cause) => new Origin(source, _line, 0).Refuse(cause);
}
