using Swarm.Dynamics;
using Swarm.Scenarios;
using Swarm.Truth;

namespace Swarm.Runtime;

/// <summary>One CCSDS file for each spacecraft: its trajectory as an OEM, or its plan as an OPM.</summary>
internal static class OrbitFiles
{
    public const string Ephemerides = "oem/*.oem";
    public const string Manoeuvres = "opm/*.opm";

    private const double Spacing = 60;

    // A state nearer than this to a burn's would make a reader's interpolation ill-conditioned.
    private const double Clearance = 1;

    /// <summary>The files of this kind that a scenario gives, one for each spacecraft.</summary>
    public static IEnumerable<string> Names(string pattern, Scenario scenario) => FileNames
        .Distinct(scenario.Spacecraft.Select(one => one.Name))
        .Select(name => pattern.Replace("*", name, StringComparison.Ordinal));

    /// <summary>Those of this kind that we wrote into a folder earlier. A user's own may lie among them.</summary>
    public static IEnumerable<string> Earlier(string pattern, string? folder)
    {
        var subfolder = Path.Combine(folder ?? "", Path.GetDirectoryName(pattern)!);
        return folder is null || !Directory.Exists(subfolder)
            ? []
            : Directory.GetFiles(subfolder, Path.GetFileName(pattern))
                .Where(file => File.ReadLines(file).Take(3).Any(IsOurMark))
                .Select(file => Path.GetRelativePath(folder, file));

        static bool IsOurMark(string line) =>
            line.Split('=', StringSplitOptions.TrimEntries) is ["ORIGINATOR", KvnWriter.Originator];
    }

    public static void WriteEphemerides(this OutputFolder folder, Scenario scenario, Flight flight) =>
        folder.WriteEach(Ephemerides, scenario, (index, writer) =>
        {
            var log = flight.Spacecraft[index];
            var ephemeris = new OemWriter(writer, log.Name, scenario.Epoch);
            var alone = flight with { Spacecraft = [log] };
            foreach (var snapshot in alone.Retrace(Times(log.Burns, scenario.Transfer.Duration)))
                ephemeris.Add(snapshot.Time, snapshot.States[0]);
            ephemeris.Finish();
        });

    public static void WriteManoeuvres(this OutputFolder folder, Scenario scenario, Flight flight) =>
        folder.WriteEach(Manoeuvres, scenario, (index, writer) =>
        {
            var log = flight.Spacecraft[index];
            OpmWriter.Write(writer, log.Name, scenario.Epoch, log.Initial, scenario.Spacecraft[index].Bus, log.Burns);
        });

    private static void WriteEach(
        this OutputFolder folder, string pattern, Scenario scenario, Action<int, TextWriter> write)
    {
        foreach (var (index, name) in Names(pattern, scenario).Index())
            folder.WriteText(name, writer => write(index, writer));
    }

    /// <summary>Each minute, and twice wherever thrust starts or ends.</summary>
    private static IEnumerable<double> Times(IReadOnlyList<Burn> burns, double end)
    {
        double[] corners = [.. burns.SelectMany(burn => new[] { burn.Time, burn.End }).Union([0, end]).Order()];
        var minutes = corners.Zip(corners.Skip(1)).SelectMany(gap =>
            Enumerable.Range((int)(gap.First / Spacing), (int)((gap.Second - gap.First) / Spacing) + 2)
                .Select(minute => minute * Spacing)
                .Where(time => time >= gap.First + Clearance && time <= gap.Second - Clearance));
        return minutes.Concat(corners).Concat(corners).Order();
    }
}
