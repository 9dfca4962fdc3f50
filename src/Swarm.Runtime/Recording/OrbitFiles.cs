using Swarm.Dynamics;
using Swarm.Scenarios;
using Swarm.Truth;

namespace Swarm.Runtime;

/// <summary>One CCSDS file for each spacecraft: its trajectory as an OEM, or its plan as an OPM.</summary>
internal static class OrbitFiles
{
    public const string Ephemerides = "oem/*.oem";
    public const string Manoeuvres = "opm/*.opm";

    // In seconds. A perigee is passed faster than a circle of its height, so an eccentric orbit gets half.
    private const double Spacing = 60;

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
            var spacing = scenario.Frame.Eccentricity > 0.02 ? Spacing / 2 : Spacing;
            foreach (var snapshot in alone.Retrace(Times(log.Burns, scenario.Transfer.Duration, spacing)))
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

    /// <summary>Evenly, and twice wherever thrust starts or ends. A minute's coast shows a final impulse.</summary>
    private static IEnumerable<double> Times(IReadOnlyList<Burn> burns, double end, double spacing)
    {
        if (burns is [.., { Duration: 0 } last] && last.Time > end - 1)
            end = last.Time + Spacing;
        double[] corners = [.. burns.SelectMany(burn => new[] { burn.Time, burn.End }).Union([0, end]).Order()];
        var between = corners.Zip(corners.Skip(1)).SelectMany(gap => Between(gap.First, gap.Second, spacing));
        return between.Concat(corners).Concat(corners).Order();
    }

    // A state very near a corner's would make a reader's interpolation ill-conditioned.
    private static IEnumerable<double> Between(double from, double to, double spacing)
    {
        const int Least = OemWriter.LeastStates - 1;
        return to - from < Least * spacing
            ? Enumerable.Range(1, Least - 1).Select(i => from + (to - from) * i / Least)
            : Enumerable.Range((int)(from / spacing), (int)((to - from) / spacing) + 2).Select(i => i * spacing)
                .Where(time => time >= from + spacing / 4 && time <= to - spacing / 4);
    }
}
