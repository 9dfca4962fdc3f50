namespace Swarm.Dynamics;

/// <summary>The steps of UTC announced in IERS Bulletin C. After the last, TAI − UTC stays at 37 s.</summary>
internal static class LeapSeconds
{
    private const int OffsetIn1972 = 10;

    /// <summary>The modified Julian days that began just after a leap second, from 1972-07-01 to 2017-01-01.</summary>
    private static ReadOnlySpan<int> Days =>
    [
        41499, 41683, 42048, 42413, 42778, 43144, 43509, 43874, 44239, 44786, 45151, 45516, 46247, 47161,
        47892, 48257, 48804, 49169, 49534, 50083, 50630, 51179, 53736, 54832, 56109, 57204, 57754,
    ];

    /// <summary>TAI − UTC in seconds during a UTC day.</summary>
    public static int Offset(int day)
    {
        var index = Days.BinarySearch(day);
        return OffsetIn1972 + (index >= 0 ? index + 1 : ~index);
    }

    /// <summary>Whether a UTC day ends with 23:59:60.</summary>
    public static bool Ends(int day) => Days.BinarySearch(day + 1) >= 0;
}
