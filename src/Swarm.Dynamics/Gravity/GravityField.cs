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

    /// <summary>What the file held that is not modelled, if anything.</summary>
    public string? Warning { get; init; }

    public (double C, double S) this[int degree, int order] => coefficients[degree][order];

    /// <summary>Reads an ICGEM .gfc or GMAT .cof file, up to its own degree or the given one if that is less.</summary>
    /// <exception cref="InputException">The text is not a whole gravity field of the Earth.</exception>
    public static GravityField Parse(string name, string text, int maxDegree) =>
        GravityFile.Parse(name, text, Math.Clamp(maxDegree, 2, DegreeLimit));

    /// <summary>The terms beyond J2. Force models share them, and so share the processor's cache.</summary>
    public HarmonicSeries BeyondJ2(int degree, int order) =>
        _series.GetOrAdd((degree, order), _ => new HarmonicSeries(this, degree, order));
}
