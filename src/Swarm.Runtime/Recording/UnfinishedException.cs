namespace Swarm.Runtime;

/// <summary>The work could not be finished, for a reason that the message tells a user in full.</summary>
internal sealed class UnfinishedException(string message, Exception? cause = null) : Exception(message, cause);
