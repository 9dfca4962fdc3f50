using System.Text.RegularExpressions;

namespace Swarm.Runtime;

/// <summary>Turns users' names into file names that stay in their folder, on every system.</summary>
internal static partial class FileNames
{
    private const int MaxLength = 60;

    public static string Safe(string name)
    {
        var safe = string.Concat(name.Take(MaxLength).Select(c => char.IsLetterOrDigit(c) || c == '-' ? c : '_'));
        return safe.Length == 0 || safe[0] == '-' || WindowsDevice().IsMatch(safe) ? "_" + safe : safe;
    }

    /// <summary>One safe name for each, no two alike even where the file system ignores case.</summary>
    public static IReadOnlyList<string> Distinct(IEnumerable<string> names)
    {
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        return [.. names.Select(Safe).Select(safe => Enumerable.Range(1, int.MaxValue)
            .Select(number => number > 1 ? $"{safe}-{number}" : safe).First(taken.Add))];
    }

    [GeneratedRegex("^(con|prn|aux|nul|com[0-9]|lpt[0-9])$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex WindowsDevice();
}
