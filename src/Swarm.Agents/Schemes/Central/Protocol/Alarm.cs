using System.Globalization;
using Swarm.Kernel;

namespace Swarm.Agents.Central;

/// <summary>What a timer of this scheme means.</summary>
internal sealed record Alarm(AlarmKind Kind, int Round)
{
    public static Alarm Of(TimerElapsed timer)
    {
        var parts = timer.Tag.Split(' ');
        return new(Enum.Parse<AlarmKind>(parts[0]), int.Parse(parts[1], CultureInfo.InvariantCulture));
    }

    public SetTimer At(double time) => new(time, FormattableString.Invariant($"{Kind} {Round}"));
}

internal enum AlarmKind
{
    /// <summary>A round's window opens.</summary>
    Open,

    /// <summary>This spacecraft's turn to put up its own planner, if no other has called.</summary>
    Challenge,

    /// <summary>Time to repeat an unanswered call.</summary>
    Retry,

    /// <summary>Time to send a decision, or to repeat what is unanswered of it.</summary>
    Rollout,

    /// <summary>The round's burn instant.</summary>
    Burn,
}
