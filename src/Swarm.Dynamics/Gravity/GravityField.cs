using System.Collections.Concurrent;

namespace Swarm.Dynamics;

/// <summary>A model of the Earth's gravity, as fully normalised spherical-harmonic coefficients.</summary>
/// <param name="coefficients">Row n holds the orders 0 to n.</param>
internal sealed class GravityField(string name, double mu, double radius, (double C, double S)[][] coefficients)
{
    /// <summary>The highest degree that can be evaluated.</summary>
    public const int DegreeLimit = 1000;

    private readonly ConcurrentDictionary<(int, int), HarmonicSeries> _series = new();

    public static GravityField Egm96 { get; } = Parse("EGM96", BuiltInData.Text("egm96.gfc"), DegreeLimit);

    public string Name { get; } = name;

    public double Mu { get; } = mu;

    /// <summary>The radius to which the coefficients refer.</summary>
    public double Radius { get; } = radius;

    public int MaxDegree => coefficients.Length - 1;

    /// <summary>The terms that <see cref="At"/> sums.</summary>
    public IReadOnlyList<VaryingTerm> Varying { get; init; } = [];

    /// <summary>What is left out of the file, or not covered by it, if anything.</summary>
    public string? Warning { get; init; }

    public (double C, double S) this[int degree, int order] => coefficients[degree][order];

    /// <summary>Reads an ICGEM .gfc or GMAT .cof file, up to its own degree or the given one if that is less.</summary>
    /// <exception cref="InputException">The text is not a whole gravity field of the Earth.</exception>
    public static GravityField Parse(string name, string text, int maxDegree) =>
        GravityFile.Parse(name, text, Math.Clamp(maxDegree, 2, DegreeLimit));

    /// <summary>The field with its trends and periodic terms as they stand at an epoch.</summary>
    public GravityField At(Epoch epoch)
    {
        if (Varying.Count == 0)
            return this;
        var date = EarthAttitude.Origin + 36525 * epoch.Centuries;
        var (summed, isCovered) = (Array.ConvertAll(coefficients, row => row.ToArray()), true);
        foreach (var terms in Varying.Where(term => term.Degree >= 2 && term.Degree <= MaxDegree)
            .GroupBy(term => (term.Degree, term.Order)))
        {
            var held = terms.Where(term => term.Kind == "gfct").DefaultIfEmpty(terms.First())
                .Select(term => term.Until is { } until ? Math.Max(term.From, Math.Min(date, until - 1e-6)) : date)
                .MinBy(nearest => Math.Abs(nearest - date));
            isCovered &= held == date;
            var valid = terms.Where(term => term.Until is null || (held >= term.From && held < term.Until)).ToList();
            ref var sum = ref summed[terms.Key.Degree][terms.Key.Order];
            var (c, s) = valid.Exists(term => term.Kind == "gfct") ? (0, 0) : sum;
            sum = (c + valid.Sum(term => term.C * term.Factor(held)),
                s + valid.Sum(term => term.S * term.Factor(held)));
        }

        return new(Name, Mu, Radius, summed)
        {
            Warning = isCovered ? Warning : $"{Name} does not cover the epoch; it is taken at its nearest date",
        };
    }

    /// <summary>The terms beyond J2. Force models share them, and so share the processor's cache.</summary>
    public HarmonicSeries BeyondJ2(int degree, int order) =>
        _series.GetOrAdd((degree, order), _ => new HarmonicSeries(this, degree, order));
}
