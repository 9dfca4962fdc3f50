using System.Runtime.CompilerServices;
using static Swarm.Dynamics.LaneMath;

namespace Swarm.Dynamics;

/// <summary>
/// How one temperature or density departs from its mean over the globe, on one day: the function G(L) of the MSIS
/// papers, with season and solar activity already multiplied into its coefficients.
/// </summary>
internal sealed class MsisExpansion(MsisExpansion.Term[] terms)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes At(in MsisBasis basis)
    {
        // Terms come in pairs, summed apart so that neither waits for the other.
        Lanes even = default, odd = default;
        for (var i = 0; i + 1 < terms.Length; i += 2)
        {
            var (a, b) = (terms[i], terms[i + 1]);
            even = Fma(a.Size * basis.Legendre[a.Legendre], basis.Waves[a.Wave], even);
            odd = Fma(b.Size * basis.Legendre[b.Legendre], basis.Waves[b.Wave], odd);
        }

        return even + odd;
    }

    internal readonly record struct Term(double Size, int Legendre, int Wave);

    /// <summary>Gathers terms from a table p of the model's coefficients.</summary>
    internal sealed class Builder(double[] p)
    {
        private readonly SortedDictionary<int, double> _sizes = [];

        /// <summary>Adds a constant.</summary>
        public void Add(double size) => Add(size, 0, 0);

        /// <summary>Adds factor·Σ p[index]·P(degree, 0).</summary>
        public void Zonal(double factor, params ReadOnlySpan<(int Degree, int Index)> parts) =>
            Cos(MsisWave.Steady, 0, factor, parts);

        /// <summary>Adds factor·cos(wave)·Σ p[index]·P(degree, order).</summary>
        public void Cos(MsisWave wave, int order, double factor, params ReadOnlySpan<(int Degree, int Index)> parts)
        {
            foreach (var (degree, index) in parts)
                Add(factor * p[index], MsisBasis.LegendreIndex(degree, order), 2 * (int)wave);
        }

        /// <summary>Adds factor·sin(wave)·Σ p[index]·P(degree, order).</summary>
        public void Sin(MsisWave wave, int order, double factor, params ReadOnlySpan<(int Degree, int Index)> parts)
        {
            foreach (var (degree, index) in parts)
                Add(factor * p[index], MsisBasis.LegendreIndex(degree, order), 2 * (int)wave + 1);
        }

        /// <summary>Adds factor·cos(wave − peak)·Σ p[index]·P(degree, order).</summary>
        public void Peaked(
            MsisWave wave, double peak, int order, double factor, params ReadOnlySpan<(int Degree, int Index)> parts)
        {
            Cos(wave, order, factor * Math.Cos(peak), parts);
            Sin(wave, order, factor * Math.Sin(peak), parts);
        }

        public MsisExpansion Build()
        {
            var terms = new Term[_sizes.Count + _sizes.Count % 2];
            var count = 0;
            foreach (var (key, size) in _sizes)
                terms[count++] = new(size, key % MsisBasis.LegendreCount, key / MsisBasis.LegendreCount);
            return new(terms);
        }

        private void Add(double size, int legendre, int wave)
        {
            var key = wave * MsisBasis.LegendreCount + legendre;
            if (size != 0)
                _sizes[key] = _sizes.GetValueOrDefault(key) + size;
        }
    }
}
