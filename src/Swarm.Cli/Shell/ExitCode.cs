namespace Swarm.Cli;

internal enum ExitCode
{
    /// <summary>Done, and safe.</summary>
    Done = 0,

    /// <summary>No safe plan was found, or the audit found a separation below the limit.</summary>
    NegativeVerdict = 1,

    /// <summary>Bad input or usage. Nothing is written.</summary>
    BadInput = 2,

    /// <summary>The disk, the cluster, Ctrl-C or a defect ended the work. What was finished is kept.</summary>
    Unfinished = 3,
}
