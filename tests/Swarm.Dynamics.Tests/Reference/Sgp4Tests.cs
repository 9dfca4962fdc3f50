using System.Globalization;

namespace Swarm.Dynamics.Tests;

/// <summary>Against the verification cases of Vallado and others, AIAA 2006-6753, as Debian ships them.</summary>
public class Sgp4Tests
{
    private const string Folder = "/usr/lib/python3/dist-packages/sgp4";

    [Fact]
    public void Every_verification_case_is_matched()
    {
        Assert.SkipUnless(Directory.Exists(Folder), "Debian's python3-sgp4, which has the cases, is absent.");
        var lines = File.ReadLines($"{Folder}/SGP4-VER.TLE").Where(line => !line.StartsWith('#')).Select(Mended);
        var sets = new Queue<string[]>(lines.Chunk(2));
        var (sgp4, name, compared) = (default(Sgp4), "", 0);

        foreach (var row in File.ReadLines($"{Folder}/tcppver.out").Select(line => new DataLine("", 0, line).Fields()))
        {
            if (row is [var id, "xx"])
            {
                var text = string.Join('\n', sets.Dequeue());
                // The paper's code refuses 33334 at once, and its output repeats the row before.
                (name, sgp4) = (id, id == "33334" ? null : new(((ElementSets)OrbitFile.Parse(id, text)).Sets[0]));
            }
            else if (sgp4 is not null)
            {
                double[] v = [.. row[..7].Select(field => double.Parse(field, CultureInfo.InvariantCulture))];
                InertialState expected = new(1e3 * new Vec3(v[1], v[2], v[3]), 1e3 * new Vec3(v[4], v[5], v[6]));
                var miss = sgp4.After(v[0]).Minus(expected);
                Assert.True(miss.Position.Norm < 5e-3 && miss.Velocity.Norm < 5e-6, $"{name} at {v[0]} min: {miss}");
                compared++;
            }
        }

        Assert.Empty(sets);
        Assert.InRange(compared, 600, 700);
    }

    // The paper made some cases by changing digits, and left their checksums as they were.
    private static string Mended(string line) =>
        line[..68] + (line[..68].Sum(c => char.IsAsciiDigit(c) ? c - '0' : c == '-' ? 1 : 0) % 10);
}
