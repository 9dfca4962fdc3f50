using System.Globalization;
using Swarm.Dynamics;

namespace Swarm.Benchmarks;

/// <summary>Karney's spherical harmonics, through g++ and Debian's libgeographiclib-dev.</summary>
internal static class GeographicLib
{
    /// <summary>
    /// May name GeographicLib's SphericalEngine.cpp, which is then compiled with our flags in place of Debian's build.
    /// </summary>
    private const string EngineVariable = "GEOGRAPHICLIB_ENGINE";

    /// <summary>The whole field's acceleration at each Earth-fixed point, and the least seconds for one.</summary>
    public static (Vec3[] Accelerations, double Seconds) Evaluate(GravityField field, IEnumerable<Vec3> points)
    {
        var folder = Directory.CreateTempSubdirectory().FullName;
        try
        {
            var (program, input) = (Path.Combine(folder, "peer"), Path.Combine(folder, "input"));
            string[] engine = Environment.GetEnvironmentVariable(EngineVariable) is { } path ? [path] : [];
            ChildProcess.Run([
                "g++", "-O3", "-march=native", "-o", program,
                Path.Combine(AppContext.BaseDirectory, "Speed", "geographiclib.cpp"), .. engine, "-lGeographicLib",
            ]);
            File.WriteAllLines(input,
            [
                $"{field.MaxDegree} {field.Mu} {field.Radius}",
                .. from m in Enumerable.Range(0, field.MaxDegree + 1)
                   from n in Enumerable.Range(m, field.MaxDegree + 1 - m)
                   select $"{(n == 0 ? 1 : field[n, m].C)} {field[n, m].S}",
                .. points.Select(point => $"{point.X} {point.Y} {point.Z}"),
            ]);

            var numbers = ChildProcess.Run(program, input).Output.Trim().Split([' ', '\n'])
                .Select(word => double.Parse(word, CultureInfo.InvariantCulture)).ToArray();
            return ([.. numbers[1..].Chunk(3).Select(a => new Vec3(a[0], a[1], a[2]))], numbers[0]);
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }
}
