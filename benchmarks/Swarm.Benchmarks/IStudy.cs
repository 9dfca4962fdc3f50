namespace Swarm.Benchmarks;

/// <summary>One sub-command. Every class that implements this is found and listed.</summary>
internal interface IStudy
{
    string Name { get; }

    /// <summary>What it measures and the arguments it takes, in one line.</summary>
    string Summary { get; }

    /// <returns>The exit code: 0, or 1 if a result was wrong.</returns>
    Task<int> RunAsync(string[] arguments);
}
