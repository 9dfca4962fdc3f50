using System.Text;
using Swarm.Dynamics;

namespace Swarm.Runtime;

/// <summary>
/// The folder for one command's results. Each file appears whole or not at all. Earlier results are replaced only on
/// request, and only once all the new ones are on the disk.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    private const string DefaultParent = "out";
    private const string LockName = ".swarm-lock";

    private readonly FileStream _lock;
    private readonly List<string> _createdFolders;
    private readonly List<string> _earlier;
    private readonly List<AtomicFile> _streaming = [];
    private readonly List<AtomicFile> _finished = [];
    private bool _complete;

    private OutputFolder(string path, FileStream held, List<string> createdFolders, List<string> earlier) =>
        (Path, _lock, _createdFolders, _earlier) = (path, held, createdFolders, earlier);

    public string Path { get; }

    /// <summary>UTF-8 without a byte-order mark.</summary>
    public static Encoding Encoding { get; } = new UTF8Encoding(false);

    /// <summary>out/NAME, out/NAME-2 and so on.</summary>
    public static IEnumerable<string> DefaultPaths(string name) => Enumerable.Range(1, int.MaxValue).Select(number =>
        System.IO.Path.Combine(DefaultParent, FileNames.Safe(name) + (number > 1 ? $"-{number}" : "")));

    /// <summary>Takes the first unused of the default paths.</summary>
    public static OutputFolder OpenNew(string name) => DefaultPaths(name)
        .Where(path => !System.IO.Path.Exists(path)).Select(path => TryOpen(path, [])).OfType<OutputFolder>().First();

    /// <summary>Takes the folder that the user named.</summary>
    /// <param name="results">The files that the command may write, as relative paths with wildcards.</param>
    /// <param name="overwrite">Whether such files, if they are there, may be replaced.</param>
    public static OutputFolder Open(string path, IEnumerable<string> results, bool overwrite)
    {
        if (string.IsNullOrWhiteSpace(path))
            throw new InputException("--out", 0, "the folder's name is empty");
        if (File.Exists(path))
            throw new InputException("--out", 0, $"{path} is a file; name a folder");

        var earlier = results.SelectMany(pattern => Find(System.IO.Path.Combine(path, pattern)))
            .Distinct().ToList();
        if (earlier.Count > 0 && !overwrite)
        {
            throw new InputException("--out", 0,
                $"{earlier[0]} is there already; name another folder, or add --force to replace the earlier results");
        }

        return TryOpen(path, earlier) ?? throw new InputException("--out", 0, $"another command is writing to {path}");
    }

    public string PathOf(string name) => System.IO.Path.Combine(Path, name);

    public void Write(string name, Action<Stream> write)
    {
        var file = Begin(name);
        try
        {
            write(file.Stream);
            End(file);
        }
        catch
        {
            file.Discard();
            throw;
        }
    }

    public void WriteText(string name, Action<TextWriter> write) => Write(name, stream =>
    {
        using var writer = TextOn(stream);
        write(writer);
    });

    /// <summary>A writer that gives the same bytes on every system, and leaves the stream open.</summary>
    public static StreamWriter TextOn(Stream stream) => new(stream, Encoding, leaveOpen: true) { NewLine = "\n" };

    /// <summary>
    /// Starts a file that is written bit by bit. Without <see cref="End"/> it keeps its partial name.
    /// </summary>
    public AtomicFile Begin(string name)
    {
        _createdFolders.InsertRange(0, Create(System.IO.Path.GetDirectoryName(PathOf(name))!));
        var file = new AtomicFile(PathOf(name));
        _streaming.Add(file);
        return file;
    }

    public void End(AtomicFile file)
    {
        file.Close();
        if (_earlier.Count == 0)
            file.Publish();
        _streaming.Remove(file);
        _finished.RemoveAll(other => other.Path == file.Path);
        _finished.Add(file);
    }

    /// <summary>Deletes the earlier results now, for work whose files must appear as it goes.</summary>
    public void RemoveEarlier()
    {
        _earlier.ForEach(File.Delete);
        _earlier.Clear();
    }

    /// <summary>Says that all results are written: they now take the place of any earlier ones.</summary>
    public void Complete()
    {
        if (_earlier.Count > 0)
        {
            _finished.ForEach(file => file.Publish());
            foreach (var stale in _earlier.Except(_finished.Select(file => Normal(file.Path))))
                File.Delete(stale);
        }

        _complete = true;
    }

    /// <summary>Takes back all that was written, for input that turns out to be bad only once the work is on.</summary>
    public void Discard()
    {
        _streaming.Concat(_finished).ToList().ForEach(file => file.Discard());
        if (_earlier.Count == 0)
            _finished.ForEach(file => File.Delete(file.Path));
    }

    public void Dispose()
    {
        _streaming.ForEach(file => file.Dispose());
        _lock.Dispose();
        if (_complete)
            return;
        foreach (var folder in _createdFolders.Where(folder => !Directory.EnumerateFileSystemEntries(folder).Any()))
            Directory.Delete(folder);
    }

    private static OutputFolder? TryOpen(string path, List<string> earlier)
    {
        var created = Create(path);
        var lockPath = System.IO.Path.Combine(path, LockName);
        try
        {
            var held = new FileStream(
                lockPath, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 1, FileOptions.DeleteOnClose);
            return new OutputFolder(path, held, created, earlier);
        }
        catch (IOException) when (File.Exists(lockPath))
        {
            return null;
        }
    }

    /// <summary>Makes a folder, and gives those that had to be made for it, the deepest first.</summary>
    private static List<string> Create(string path)
    {
        var missing = new List<string>();
        for (var folder = new DirectoryInfo(path); folder is { Exists: false }; folder = folder.Parent)
            missing.Add(folder.FullName);
        Directory.CreateDirectory(path);
        return missing;
    }

    private static IEnumerable<string> Find(string pattern)
    {
        var folder = System.IO.Path.GetDirectoryName(pattern)!;
        return Directory.Exists(folder)
            ? Directory.GetFiles(folder, System.IO.Path.GetFileName(pattern))
                .Where(file => !file.EndsWith(AtomicFile.PartialSuffix, StringComparison.Ordinal))
                .Select(Normal).Order(StringComparer.Ordinal)
            : [];
    }

    private static string Normal(string path) => System.IO.Path.GetFullPath(path);
}
