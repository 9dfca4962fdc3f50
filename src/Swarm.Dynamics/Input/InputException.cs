namespace Swarm.Dynamics;

/// <summary>One thing that is wrong with a user's input, and where.</summary>
/// <param name="File">The file, or the command-line option, that holds it.</param>
/// <param name="Line">Counted from 1; 0 where no single line is at fault.</param>
/// <param name="Key">The scenario key or column, if there is one.</param>
/// <param name="Cause">What is wrong, and what would mend it.</param>
public sealed record InputProblem(string File, int Line, string? Key, string Cause)
{
    /// <summary>One line, as <c>file:line: key: cause</c>.</summary>
    public override string ToString() =>
        FormattableString.Invariant($"{File}{(Line > 0 ? $":{Line}" : "")}: {(Key is null ? "" : $"{Key}: ")}{Cause}");
}

/// <summary>Input was refused. The message has one line for each problem.</summary>
public sealed class InputException : Exception
{
    internal InputException(IReadOnlyList<InputProblem> problems)
        : base(string.Join('\n', problems)) => Problems = problems;

    internal InputException(string file, int line, string cause)
        : this([new InputProblem(file, line, null, cause)])
    {
    }

    /// <summary>All that were found.</summary>
    public IReadOnlyList<InputProblem> Problems { get; }
}
