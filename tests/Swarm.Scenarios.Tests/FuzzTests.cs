using System.Globalization;
using Swarm.Dynamics;

namespace Swarm.Scenarios.Tests;

/// <summary>A damaged file is read or refused; it never crashes. SWARM_FUZZ sets how many are tried.</summary>
public class FuzzTests
{
    private static readonly int Count =
        int.Parse(Environment.GetEnvironmentVariable("SWARM_FUZZ") ?? "1000", CultureInfo.InvariantCulture);

    [Fact]
    public void A_damaged_scenario_is_refused_or_reloads_from_its_bundle() =>
        Fuzz(File.ReadAllText(Sample.EverySection), text =>
        {
            var scenario = Scenario.Parse(text);
            var settings = scenario.Settings();

            Assert.DoesNotContain(": NaN", settings);
            Assert.Null(Record.Exception(() => Assert.Equal(settings, Scenario.From(scenario.Bundle).Settings())));
        });

    [Fact]
    public void Damaged_substitutions_are_refused_or_resolve_for_good() => Fuzz(
        """
        a { l = [0], l += 1, t = x }, b = ${a} { l += ${a.t}, u = ${b.t} ${?c.u} }
        c { include "part" }, c = ${c} ${b}, d = [${c}, { e = ${a.l} [2] }], a.t = ${a.t}y
        """,
        text => new Hocon(("part", "t = 1, v = ${t} ${a.t}")).Read(text));

    [Theory]
    [InlineData("spacecraft,time_s,radial_m_s,tangential_m_s,normal_m_s\n"
        + "s1,0,0.001,-0.02,0\n\"s 2\",1234.5,0,0.03,-4e-5\n")]
    [InlineData("Burns\nspacecraft;time_s;radial_m_s;tangential_m_s;normal_m_s;duration_s\n"
        + "s1;10;0,1;0;0;60\ns1;70;0;1;0;5")]
    [InlineData("""
        { "format": 1, "spacecraft": [{ "name": "s1", "burns": [
          { "time_s": 0, "rtn_m_s": [0.001, -0.02, 0] },
          { "time_s": 1234.5, "rtn_m_s": [0, 0.03, -4e-5], "duration_s": 20 }] }] }
        """)]
    public void A_damaged_burn_table_is_refused_or_gives_burns_in_sequence(string sample)
    {
        var scenario = Scenario.Load(Sample.EverySection);
        Fuzz(sample, text => Assert.All(BurnTable.Parse("burns", text, scenario).Values, burns =>
        {
            double[] times = [0, .. burns.SelectMany(b => new[] { b.Time, b.End }), scenario.Transfer.Duration];
            Assert.All(times.Zip(times.Skip(1)), pair => Assert.True(pair.First <= pair.Second + 1e-6));
            Assert.All(burns, burn => Assert.True(double.IsFinite(burn.Rtn.Norm)));
        }));
    }

    private static void Fuzz(string sample, Action<string> read)
    {
        var refused = 0;
        for (var seed = 0; seed < Count; seed++)
        {
            var error = Record.Exception(() => read(TextFile.Decode("sample", Mutation.Of(sample, seed))));
            if (error is InputException { Problems: [_, ..] })
                refused++;
            else if (error is not null)
                Assert.Fail($"Seed {seed}: {error}");
        }

        // Mutations that were all read, or all refused, would show little.
        Assert.InRange(refused, 0.1 * Count, 0.95 * Count);
    }
}
