namespace Swarm.Dynamics;

/// <summary>All that the forces need to know of one instant, whichever spacecraft they act on.</summary>
/// <param name="ToFixed">From GCRF to ITRF.</param>
/// <param name="Spin">The Earth's angular velocity in GCRF.</param>
/// <param name="Sun">Its position in GCRF.</param>
/// <param name="Moon">Its position in GCRF.</param>
/// <param name="Ut1Date">The modified Julian date in UT1.</param>
/// <param name="DensityFactor">The air's density over the model's.</param>
internal readonly record struct Surroundings(
    Matrix3 ToFixed, Vec3 Spin, Vec3 Sun, Vec3 Moon, double Ut1Date, double DensityFactor = 1);
