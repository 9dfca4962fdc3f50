using Swarm.Dynamics;

namespace Swarm.Truth;

internal static class Impulse
{
    /// <summary>The state just after an impulse that is given in its own RTN frame.</summary>
    public static InertialState Kicked(this InertialState state, Vec3 rtn) =>
        state with { Velocity = state.Velocity + RtnFrame.Of(state).ToInertial(rtn) };
}
