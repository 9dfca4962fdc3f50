using System.Text.RegularExpressions;

namespace Swarm.Dynamics;

/// <summary>Reads gravity fields in the formats of ICGEM (.gfc) and GMAT (.cof), told apart by content.</summary>
internal sealed partial class GravityFile
{
    private const double EarthC20 = -4.8417e-4;

    private readonly string _name;
    private readonly int _wantedDegree;
    private readonly Dictionary<(int Degree, int Order), (double C, double S)> _rows = [];
    private readonly List<VaryingTerm> _varying = [];
    private readonly Dictionary<(int Degree, int Order), double> _origins = [];
    private bool _hasUndatedTerms;
    private double? _mu;
    private double? _radius;
    private int? _statedDegree;
    private int _statedOrder = int.MaxValue;
    private int _highestDegree;
    private bool _isNormalised = true;

    private GravityFile(string name, int wantedDegree) => (_name, _wantedDegree) = (name, wantedDegree);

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
            (_statedDegree, _statedOrder) = (line.Whole(degree, "degree"), line.Whole(order, "order"));
            (_mu, _radius) = (OfEarth(line, gm, "GM", Earth.Mu), OfEarth(line, size, "radius", Earth.Radius));
            _isNormalised = rest is not [var flag, ..] || line.Real(flag, "normalisation") != 0;
            return false;
        }

        if (line.Fields() is [var key, var value, ..])
        {
            var isNumeric = char.IsAsciiDigit(value[0]) || value[0] is '.' or '+' or '-';
            switch (key.ToLowerInvariant())
            {
                case "earth_gravity_constant" or "gravity_constant":
                    _mu = OfEarth(line, value, key, Earth.Mu);
                    break;
                case "radius" when isNumeric:
                    _radius = OfEarth(line, value, key, Earth.Radius);
                    break;
                case "max_degree":
                    _statedDegree = line.Whole(value, key);
                    break;
                case "norm":
                    _isNormalised = !value.StartsWith("unnormali", StringComparison.OrdinalIgnoreCase);
                    break;
            }
        }

        return !line.StartsWith("end_of_head");
    }

    private void ReadRow(DataLine line)
    {
        var fields = line.StartsWith("RECOEF") ? ["recoef", .. GmatFields(line, "RECOEF")] : line.Fields();
        var key = fields[0].ToLowerInvariant();
        switch (key, fields)
        {
            case ("gfct" or "dot" or "trnd" or "acos" or "asin", [_, var degree, var order, _, _, ..]):
                AddVarying(line, key, (line.Whole(degree, "degree"), line.Whole(order, "order")), fields[3..]);
                break;
            case ("gfc" or "recoef", [_, var degree, var order, var c, .. var rest]):
                Add(line, line.Whole(degree, "degree"), line.Whole(order, "order"), c, rest.FirstOrDefault());
                break;
            case ("end" or "comment" or ['#', ..], _):
                break;
            default:
                throw line.Refuse("expected a row of coefficients: gfc or RECOEF, degree, order, C and S");
        }
    }

    private void Add(DataLine line, int degree, int order, string cosine, string? sine)
    {
        if (order > degree)
            throw line.Refuse($"order {order} is above degree {degree}");
        _highestDegree = Math.Max(_highestDegree, degree);
        if (degree > _wantedDegree)
            return;
        if (sine is null && order > 0)
            throw line.Refuse("the row ends before this coefficient", "S");

        var scale = _isNormalised ? 1 : Normaliser(degree, order);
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

        if (!_rows.TryAdd((degree, order), (c, s)))
            throw line.Refuse($"degree {degree}, order {order} appears twice");
    }

    // After C and S come their sigmas, if any, then up to two dates, and last the period of a periodic term.
    private void AddVarying(DataLine line, string kind, (int Degree, int Order) place, string[] fields)
    {
        double[] dates = [.. fields[2..].Select(VaryingTerm.Date).OfType<double>()];
        if (kind == "gfct")
        {
            // A coefficient has a row for each interval.
            if (dates.Length > 1 && _origins.ContainsKey(place))
                _rows.Remove(place);
            Add(line, place.Degree, place.Order, fields[0], fields[1]);
            if (dates is [var origin, ..])
                _origins[place] = origin;
        }

        if (place.Degree > _wantedDegree)
            return;
        if (!_origins.TryGetValue(place, out var from) && dates is [])
        {
            _hasUndatedTerms |= kind != "gfct";
            return;
        }

        var scale = _isNormalised ? 1 : Normaliser(place.Degree, place.Order);
        _varying.Add(new(
            kind, place.Degree, place.Order, scale * line.Real(fields[0], "C"), scale * line.Real(fields[1], "S"),
            dates is [var start, ..] ? start : from,
            dates is [_, var end] ? end : null,
            kind is "acos" or "asin" ? line.Real(fields[^1], "period", 1e-3, 1e4) : 0));
    }

    private GravityField ToField()
    {
        if (_mu is null)
            throw new InputException(_name, 0, "the header lacks earth_gravity_constant");
        if (_radius is null)
            throw new InputException(_name, 0, "the header lacks radius");

        var coefficients = new (double, double)[Math.Clamp(_statedDegree ?? _highestDegree, 2, _wantedDegree) + 1][];
        for (var n = 0; n < coefficients.Length; n++)
        {
            coefficients[n] = new (double, double)[n + 1];
            for (var m = 0; n >= 2 && m <= Math.Min(n, _statedOrder); m++)
            {
                if (!_rows.TryGetValue((n, m), out coefficients[n][m]))
                    throw new InputException(_name, 0, $"degree {n}, order {m} is missing; is the file cut short?");
            }
        }

        return new(_name, _mu.Value, _radius.Value, coefficients)
        {
            Varying = _varying,
            Warning = _hasUndatedTerms ? $"{_name}: trends and periodic terms that have no date are left out" : null,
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
