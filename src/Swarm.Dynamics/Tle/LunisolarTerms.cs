namespace Swarm.Dynamics;

/// <summary>What Sun and Moon do to SGP4's mean elements, on orbits of 225 minutes or more.</summary>
internal sealed class LunisolarTerms
{
    private const double CosObliquity = 0.91744867, SinObliquity = 0.39785416;

    // Below these inclinations the node's drift is dropped, and periodic terms are added in Lyddane's variables.
    private const double Equatorial = 5.2359877e-2, Low = 0.2;

    private readonly Body[] _bodies;

    /// <param name="days">From 2000-01-01T12:00 to the elements' epoch.</param>
    public LunisolarTerms(in MeanElements start, double days)
    {
        var day = days + 36525;
        var (node, longitude) = (4.5236020 - 9.2422029e-4 * day, 5.8351514 + 0.0019443680 * day);
        var (sinNode, cosNode) = Math.SinCos(node);
        var (sinI, cosI) = Math.SinCos(Math.Acos(0.91375164 - 0.03568096 * cosNode));
        var equatorialNode = Math.Asin(0.089683511 * sinNode / sinI);
        var (sinH, cosH) = Math.SinCos(equatorialNode);
        var perigee = longitude - node
            + Math.Atan2(SinObliquity * sinNode / sinI, cosH * cosNode + CosObliquity * sinH * sinNode);
        _bodies =
        [
            new(start, (-0.98088458, 0.1945905), (SinObliquity, CosObliquity), 0,
                new(2.9864797e-6, 0.01675, 6.2565837 + 0.017201977 * day, 1.19459e-5)),
            new(start, Math.SinCos(perigee), (sinI, cosI), equatorialNode,
                new(4.7968065e-7, 0.05490, 4.7199672 + 0.22997150 * day - longitude, 1.5835218e-4)),
        ];
        var rates = _bodies[0].Rates.Plus(1, _bodies[1].Rates);
        var isEquatorial = Math.Min(start.Inclination, Math.PI - start.Inclination) < Equatorial;
        Rates = Untangled(isEquatorial ? rates with { Node = 0 } : rates, start.Inclination);
    }

    public MeanElements Rates { get; }

    public MeanElements WithPeriodics(in MeanElements mean, double minutes)
    {
        var change = _bodies[0].Periodics(minutes).Plus(1, _bodies[1].Periodics(minutes));
        var moved = mean.Plus(1, change);
        if (moved.Inclination >= Low)
            return mean.Plus(1, Untangled(change, moved.Inclination));

        var old = mean.Node % Math.Tau;
        var ((sinI, cosI), (sin, cos)) = (Math.SinCos(moved.Inclination), Math.SinCos(old));
        var outward = sinI + change.Inclination * cosI;
        var node = Math.Atan2(outward * sin + change.Node * cos, outward * cos - change.Node * sin);
        node = old + Math.IEEERemainder(node - old, Math.Tau);
        var perigee = moved.Perigee + cosI * (old - node) - change.Inclination * old * sinI;
        return moved.Inclination >= 0
            ? moved with { Node = node, Perigee = perigee }
            : moved with { Inclination = -moved.Inclination, Node = node + Math.PI, Perigee = perigee - Math.PI };
    }

    // A body's terms come as δΩ·sin i and δω + δΩ·cos i.
    private static MeanElements Untangled(in MeanElements change, double inclination)
    {
        var node = change.Node == 0 ? 0 : change.Node / Math.Sin(inclination);
        return change with { Node = node, Perigee = change.Perigee - Math.Cos(inclination) * node };
    }

    private readonly record struct Motion(double Strength, double Eccentricity, double Anomaly, double Rate);

    private sealed class Body
    {
        private readonly Motion _motion;
        private readonly MeanElements _byF2, _byF3, _bySine;

        public Body(
            in MeanElements orbit, (double Sin, double Cos) perigee, (double Sin, double Cos) tilt, double node,
            Motion motion)
        {
            _motion = motion;
            // The body's perigee, and the direction 90° on, in axes at the spacecraft's node and then at its perigee.
            var toNode = Matrix3.AboutX(orbit.Inclination) * Matrix3.AboutZ(orbit.Node - node);
            var p = toNode * new Vec3(perigee.Cos, perigee.Sin * tilt.Cos, perigee.Sin * tilt.Sin);
            var q = toNode * new Vec3(-perigee.Sin, perigee.Cos * tilt.Cos, perigee.Cos * tilt.Sin);
            var (toPerigee, (sin, cos)) = (Matrix3.AboutZ(orbit.Perigee), Math.SinCos(orbit.Perigee));
            var (e, ee) = (orbit.Eccentricity, orbit.Eccentricity * orbit.Eccentricity);
            double scale = motion.Strength / orbit.MeanMotion, beta = Math.Sqrt(1 - ee);

            var (pp, qq) = (Form(p, p), Form(q, q));
            _byF2 = default(MeanElements).Plus(2, Form(p, q)).Plus(2, Form(q, p));
            _byF3 = default(MeanElements).Plus(2, qq).Plus(-2, pp);
            MeanElements rest = new() { Perigee = -6 * scale * beta, Anomaly = scale * (14 + 6 * ee) };
            _bySine = default(MeanElements).Plus(3 * motion.Eccentricity, rest);
            Rates = default(MeanElements).Plus(motion.Rate, pp.Plus(1, qq).Plus(1, rest));

            // All the papers' Z and S terms are values of this one bilinear form.
            MeanElements Form(Vec3 u, Vec3 v)
            {
                var (x, y) = (toPerigee * u, toPerigee * v);
                var apsidal = 12 * x.X * y.X - 3 * x.Y * y.Y;
                return new(
                    0,
                    -15 * e * scale * beta * x.X * y.Y,
                    3 * scale / beta * v.Z * (u.X + ee * (4 * x.X * cos + x.Y * sin)),
                    3 * scale / beta * v.Z * (u.Y + ee * (4 * x.X * sin - x.Y * cos)),
                    scale * beta * apsidal,
                    -scale * (6 * (u.X * v.X + u.Y * v.Y) + (1 + ee) * apsidal));
            }
        }

        public MeanElements Rates { get; }

        public MeanElements Periodics(double minutes)
        {
            var mean = _motion.Anomaly + _motion.Rate * minutes;
            var (sin, cos) = Math.SinCos(mean + 2 * _motion.Eccentricity * Math.Sin(mean));
            return default(MeanElements).Plus(sin * sin / 2 - 0.25, _byF2)
                .Plus(-sin * cos / 2, _byF3).Plus(sin, _bySine);
        }
    }
}
