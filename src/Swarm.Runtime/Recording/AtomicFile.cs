namespace Swarm.Runtime;

/// <summary>A file that appears under its name whole or not at all. Until then it has the suffix ".partial".</summary>
internal sealed class AtomicFile : IDisposable
{
    public const string PartialSuffix = ".partial";

    private readonly FileStream _stream;
    private StreamWriter? _text;

    /// <param name="ownerOnly">Whether other users are kept from reading it, from its first byte on.</param>
    public AtomicFile(string path, bool ownerOnly = false)
    {
        Path = path;
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        options.BufferSize = 1 << 16;
        if (ownerOnly && !OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;

        // A leftover would keep its permissions, or be a link to somewhere else.
        File.Delete(PartialPath);
        _stream = new FileStream(PartialPath, options);
    }

    public string Path { get; }

    public Stream Stream => _stream;

    public TextWriter Text => _text ??= OutputFolder.TextOn(_stream);

    private string PartialPath => Path + PartialSuffix;

    public static void Write(string path, Action<Stream> write, bool ownerOnly = false)
    {
        var file = new AtomicFile(path, ownerOnly);
        try
        {
            write(file.Stream);
            file.Close();
            file.Publish();
        }
        catch
        {
            file.Discard();
            throw;
        }
    }

    /// <summary>Puts all of it on the disk, which is where a full disk shows.</summary>
    public void Close()
    {
        _text?.Dispose();
        _text = null;
        _stream.Flush(flushToDisk: true);
        _stream.Dispose();
    }

    /// <summary>Gives the closed file its name, in place of any other file of that name.</summary>
    public void Publish() => File.Move(PartialPath, Path, overwrite: true);

    public void Discard()
    {
        Dispose();
        File.Delete(PartialPath);
    }

    /// <summary>Leaves an unpublished file under its partial name, with as much as fits.</summary>
    public void Dispose()
    {
        try
        {
            using (_stream)
                Interlocked.Exchange(ref _text, null)?.Dispose();
        }
        catch (IOException)
        {
            // The write that failed first has told of the full disk.
        }
    }
}
