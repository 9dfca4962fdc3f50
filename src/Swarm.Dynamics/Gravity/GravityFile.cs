using System.Text.RegularExpressions;

namespace Swarm.Dynamics;

/// <summary>Reads gravity fields in the formats of ICGEM (.gfc) and GMAT (.cof), told apart by content.</summary>
internal sealed partial class GravityFile
{
    private const double EarthC20 = -4.8417e-4;

    private readonly string name;
    private readonly int wantedDegree;
    private readonly Dictionary<(int Degree, int Order), (double C, double S)> rows = [];
    private double? mu;
    private double? radius;
    private int? statedDegree;
    private int statedOrder = int.MaxValue;
    private int highestDegree;
    private bool isNormalised = true;
    private bool variesInTime;

    private GravityFile(string name, int wantedDegree) => (this.name, this.wantedDegree) = (name, wantedDegree);

    public static GravityField Parse(string name, string text, int wantedDegree)
    {
        var file = new GravityFile(name, wantedDegree);
        var inHeader = true;
        foreach (var line in DataLine.Of(name, text))
        {
            if (inHeader)
                inHeader = file.ReadHeader(line);
            else
                file.ReadRow(line);
        }

        return inHeader
            ? throw new InputException(name, 0,
                "this is not a gravity file: it has neither the end_of_head line of ICGEM nor the POTFIELD of GMAT")
            : file.ToField();
    }

    /// <summary>Whether the header goes on. Free text may stand anywhere in it.</summary>
    private bool ReadHeader(DataLine line)
    {
        if (line.StartsWith("POTFIELD"))
        {
            if (GmatFields(line, "POTFIELD") is not [var degree, var order, _, var gm, var size, .. var rest])
                throw line.Refuse("expected degree, order, a flag, GM and radius", "POTFIELD");
            (statedDegree, statedOrder) = (line.Whole(degree, "degree"), line.Whole(order, "order"));
            (mu, radius) = (OfEarth(line, gm, "GM", Earth.Mu), OfEarth(line, size, "radius", Earth.Radius));
            isNormalised = rest is not [var flag, ..] || line.Real(flag, "normalisation") != 0;
            return false;
        }

        if (line.Fields() is [var key, var value, ..])
        {
            var isNumeric = char.IsAsciiDigit(value[0]) || value[0] is '.' or '+' or '-';
            switch (key.ToLowerInvariant())
            {
                case "earth_gravity_constant" or "gravity_constant":
                    mu = OfEarth(line, value, key, Earth.Mu);
                    break;
                case "radius" when isNumeric:
                    radius = OfEarth(line, value, key, Earth.Radius);
                    break;
                case "max_degree":
                    statedDegree = line.Whole(value, key);
                    break;
                case "norm":
                    isNormalised = !value.StartsWith("unnormali", StringComparison.OrdinalIgnoreCase);
                    break;
            }
        }

        return !line.StartsWith("end_of_head");
    }

    private void ReadRow(DataLine line)
    {
        var fields = line.StartsWith("RECOEF") ? ["recoef", .. GmatFields(line, "RECOEF")] : line.Fields();
        var key = fields[0].ToLowerInvariant();
        variesInTime |= key is "dot" or "trnd" or "acos" or "asin";
        switch (key, fields)
        {
            case ("gfc" or "gfct" or "recoef", [_, var degree, var order, var c, .. var rest]):
                Add(line, line.Whole(degree, "degree"), line.Whole(order, "order"), c, rest.FirstOrDefault());
                break;
            case ("dot" or "trnd" or "acos" or "asin" or "end" or "comment" or ['#', ..], _):
                break;
            default:
                throw line.Refuse("expected a row of coefficients: gfc or RECOEF, degree, order, C and S");
        }
    }

    private void Add(DataLine line, int degree, int order, string cosine, string? sine)
    {
        if (order > degree)
            throw line.Refuse($"order {order} is above degree {degree}");
        highestDegree = Math.Max(highestDegree, degree);
        if (degree > wantedDegree)
            return;
        if (sine is null && order > 0)
            throw line.Refuse("the row ends before this coefficient", "S");

        var scale = isNormalised ? 1 : Normaliser(degree, order);
        var (c, s) = (scale * line.Real(cosine, "C"), order == 0 ? 0 : scale * line.Real(sine!, "S"));
        var (expected, tolerance) = (degree, order) switch
        {
            (0, _) => (1, 1e-8),
            (1, _) => (0, 1e-8),
            (2, 0) => (EarthC20, 1e-5),
            _ => (0, 1e-5),
        };
        if (!(Math.Abs(c - expected) <= tolerance && Math.Abs(s) <= tolerance))
        {
            throw line.Refuse($"degree {degree}, order {order} is far from the Earth's value; " +
                "the row is damaged, or the header names the wrong normalisation");
        }

        if (!rows.TryAdd((degree, order), (c, s)))
            throw line.Refuse($"degree {degree}, order {order} appears twice");
    }

    private GravityField ToField()
    {
        if (mu is null || radius is null)
            throw new InputException(name, 0, $"the header lacks {(mu is null ? "earth_gravity_constant" : "radius")}");

        var coefficients = new (double, double)[Math.Clamp(statedDegree ?? highestDegree, 2, wantedDegree) + 1][];
        for (var n = 0; n < coefficients.Length; n++)
        {
            coefficients[n] = new (double, double)[n + 1];
            for (var m = 0; n >= 2 && m <= Math.Min(n, statedOrder); m++)
            {
                if (!rows.TryGetValue((n, m), out coefficients[n][m]))
                    throw new InputException(name, 0, $"degree {n}, order {m} is missing; is the file cut short?");
            }
        }

        return new(name, mu.Value, radius.Value, coefficients)
        {
            Warning = variesInTime ? $"{name}: the trends and periodic terms of the gravity field are left out" : null,
        };
    }

    private static double OfEarth(DataLine line, string field, string key, double earthValue) =>
        line.Real(field, key) is var value && Math.Abs(value / earthValue - 1) < 1e-3
            ? value
            : throw line.Refuse(FormattableString.Invariant(
                $"{DataLine.Quote(field)} is not the Earth's value in SI units, about {earthValue:0.000e0}"), key);

    // √((n + m)! ÷ ((n − m)!·(2n + 1)·(2 − δₘ)))
    private static double Normaliser(int n, int m)
    {
        var factor = Math.Sqrt((m == 0 ? 1 : 0.5) / (2 * n + 1));
        for (var k = n - m + 1; k <= n + m; k++)
            factor *= Math.Sqrt(k);
        return factor;
    }

    // Columns are fixed, so a minus sign may touch the number before it, and a three-digit order its degree.
    private static string[] GmatFields(DataLine line, string keyword)
    {
        var fields = (line with { Text = Touching().Replace(line.Text[keyword.Length..], " ") }).Fields();
        return fields is [{ Length: 6 } both, .. var rest] ? [both[..3], both[3..], .. rest] : fields;
    }

    [GeneratedRegex("(?<=[0-9])(?=[-+])")]
    private static partial Regex Touching();
}
