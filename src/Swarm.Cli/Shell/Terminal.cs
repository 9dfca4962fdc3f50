using System.Text.Json.Nodes;
using Swarm.Runtime;

namespace Swarm.Cli;

/// <summary>Results go to standard output; warnings, errors and progress go to standard error.</summary>
internal sealed class Terminal(TextWriter output, TextWriter diagnostics)
{
    private const string Red = "1;31", Green = "1;32", Yellow = "33", Dim = "2";

    private readonly Lock _gate = new();
    private int _statusLength;

    public TextWriter Output => output;

    /// <summary>Whether standard error is a screen, on which a line can be written over.</summary>
    public bool IsInteractive { get; init; }

    public bool ColoursOutput { get; init; }

    public bool ColoursDiagnostics { get; init; }

    public static Terminal OfProcess()
    {
        Console.OutputEncoding = OutputFolder.Encoding;
        var capable = Environment.GetEnvironmentVariable("TERM") != "dumb";
        var colours = capable && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));
        return new Terminal(Console.Out, Console.Error)
        {
            IsInteractive = capable && !Console.IsErrorRedirected,
            ColoursOutput = colours && !Console.IsOutputRedirected,
            ColoursDiagnostics = colours && !Console.IsErrorRedirected,
        };
    }

    /// <summary>Prints the verdict in words, or with --json the result document.</summary>
    public ExitCode Conclude(Verdict verdict, JsonNode? json = null)
    {
        Status("");
        if (json is not null)
        {
            Json.Print(json, output);
        }
        else
        {
            output.WriteLine(Paint(verdict.Headline, verdict.IsPositive ? Green : Red, ColoursOutput));
            var width = verdict.Facts.Select(fact => fact.Label.Length).DefaultIfEmpty().Max();
            foreach (var (label, value) in verdict.Facts)
                output.WriteLine($"  {Paint(label.PadRight(width), Dim, ColoursOutput)}  {Printable(value)}");
        }

        return verdict.IsPositive ? ExitCode.Done : ExitCode.NegativeVerdict;
    }

    public void Note(string text) => Diagnose(Printable(text));

    public void Warning(string text) => Diagnose($"{Paint("warning:", Yellow, ColoursDiagnostics)} {Printable(text)}");

    public void Error(string text) => Diagnose($"{Paint("error:", Red, ColoursDiagnostics)} {Printable(text)}");

    /// <summary>Shows where a defect struck, to those who ask for it.</summary>
    public void Trace(Exception error) => Diagnose(Environment.GetEnvironmentVariable("SWARM_TRACE") is { Length: > 0 }
        ? error.ToString()
        : "Please report it, with what the same command prints when SWARM_TRACE=1 is set.");

    /// <summary>Shows a line that the next output writes over. Anywhere but on a screen it shows nothing.</summary>
    public void Status(string text)
    {
        lock (_gate)
        {
            if (!IsInteractive || text.Length + _statusLength == 0)
                return;
            diagnostics.Write($"\r{Printable(text).PadRight(_statusLength)}\r");
            _statusLength = text.Length;
        }
    }

    private void Diagnose(string line)
    {
        lock (_gate)
        {
            Status("");
            diagnostics.WriteLine(line);
        }
    }

    private static string Paint(string text, string style, bool colours) =>
        colours ? $"\e[{style}m{Printable(text)}\e[0m" : Printable(text);

    // Names come from users' files, and must not carry commands to the terminal.
    private static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));
}
