using Swarm.Dynamics;

namespace Swarm.Scenarios;

/// <summary>What one reading of a user's input has found wrong or doubtful so far.</summary>
internal sealed class Findings
{
    private readonly List<InputProblem> _problems = [];
    private readonly List<string> _warnings = [];

    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>Grows with every problem, so that a reader can tell whether its own part was sound.</summary>
    public int Count { get; private set; }

    /// <summary>Whether there are more problems than a refusal lists, so that looking further is wasted.</summary>
    public bool IsFull => _problems.Count > Limits.Problems;

    /// <param name="problem">Null for one that is known already, or that only follows from another.</param>
    public void Refuse(InputProblem? problem)
    {
        Count++;
        if (problem is not null && !IsFull && !_problems.Contains(problem))
            _problems.Add(problem);
    }

    public void Warn(InputProblem doubt)
    {
        if (_warnings.Count < Limits.Problems)
            _warnings.Add(doubt.ToString());
    }

    /// <summary>Throws all the problems at once, file by file and line by line.</summary>
    public void ThrowIfAny()
    {
        if (Count == 0)
            return;
        var listed = _problems.Take(Limits.Problems).GroupBy(problem => problem.File)
            .SelectMany(file => file.OrderBy(problem => problem.Line)).ToList();
        if (IsFull)
            listed.Add(new(_problems[^1].File, 0, null, $"there are more problems than these {Limits.Problems}"));
        throw new InputException(listed);
    }
}
