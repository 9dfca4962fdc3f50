using Google.Protobuf;
using Swarm.Runtime;

namespace Swarm.Cluster;

/// <summary>An encoded input for one of a spacecraft's agents.</summary>
/// <param name="OutputHash">Of what the agent answered, once it has.</param>
internal readonly record struct LoggedInput(int Spacecraft, ByteString Input, int OutputHash = 0);

/// <summary>Every input that a run's agents have taken, in a temporary file, so that memory stays flat.</summary>
internal sealed class InputLog : IDisposable
{
    private readonly FileStream _file;
    private readonly BinaryWriter _writer;

    public InputLog()
    {
        var path = Path.GetTempFileName();
        var options = OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None;
        _file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, 1 << 16, options);
        _writer = new BinaryWriter(_file);
        // Without a name it goes with the process, however that ends.
        if (!OperatingSystem.IsWindows())
            File.Delete(path);
    }

    public void Append(LoggedInput entry)
    {
        _writer.Write(entry.Spacecraft);
        _writer.Write(entry.OutputHash);
        _writer.Write(entry.Input.Length);
        _writer.Write(entry.Input.Span);
    }

    /// <summary>All entries in order. Nothing may be appended meanwhile.</summary>
    public IEnumerable<LoggedInput> Read()
    {
        var end = _file.Position;
        using var reader = new BinaryReader(_file, OutputFolder.Encoding, leaveOpen: true);
        try
        {
            for (_file.Position = 0; _file.Position < end;)
            {
                var (spacecraft, hash, length) = (reader.ReadInt32(), reader.ReadInt32(), reader.ReadInt32());
                yield return new(spacecraft, UnsafeByteOperations.UnsafeWrap(reader.ReadBytes(length)), hash);
            }
        }
        finally
        {
            _file.Position = end;
        }
    }

    public void Dispose()
    {
        _writer.Dispose();
        _file.Dispose();
    }
}
