using System.Runtime.InteropServices;
using Swarm.Cli;

using var interrupted = new CancellationTokenSource();

// Apart from the token, whose callbacks run in turn and may block.
var signalled = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
var command = Task.Run(() => CommandLine.RunAsync(args, Terminal.OfProcess(), interrupted.Token));
await Task.WhenAny(command, signalled.Task);
await Task.WhenAny(command, Task.Delay(TimeSpan.FromSeconds(30)));
return (int)(command.IsCompleted ? await command : ExitCode.Unfinished);

// The first signal gives the command half a minute to stop in good order; a second one ends the process.
void Interrupt(PosixSignalContext signal)
{
    signal.Cancel = signalled.TrySetResult();
    _ = interrupted.CancelAsync();
}

/// <summary>Declared here, or the web framework's source generator would make it public.</summary>
internal sealed partial class Program;
