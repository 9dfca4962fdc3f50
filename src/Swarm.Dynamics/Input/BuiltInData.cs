using System.Globalization;

namespace Swarm.Dynamics;

/// <summary>The published tables of the Data folder, which are compiled into this library.</summary>
internal static class BuiltInData
{
    public static string Text(string file)
    {
        using var reader = new StreamReader(typeof(BuiltInData).Assembly.GetManifestResourceStream(file)!);
        return reader.ReadToEnd();
    }

    /// <summary>The numbers under each [heading] of a file.</summary>
    public static Dictionary<string, double[]> Tables(string file)
    {
        var tables = new Dictionary<string, double[]>();
        foreach (var section in Text(file).Split("\n[")[1..])
        {
            var parts = section.Split(']');
            var numbers = parts[1].Split([' ', '\n'], StringSplitOptions.RemoveEmptyEntries);
            tables[parts[0]] = Array.ConvertAll(numbers, text => double.Parse(text, CultureInfo.InvariantCulture));
        }

        return tables;
    }
}
