using Swarm.Dynamics;

namespace Swarm.Scenarios.Tests;

public class BurnTableTests
{
    private const string Header = "spacecraft,time_s,radial_m_s,tangential_m_s,normal_m_s\n";

    private static readonly Scenario Pair = Sample.With();
    private static readonly Burn[] Expected = [new(0, new(0.001, -0.02, 0)), new(1234.5, new(0, 0.03, -4e-5))];

    [Theory]
    [InlineData(Header + "b,0,0.001,-0.02,0\nb,1234.5,0,0.03,-4e-05\n")]
    [InlineData(Header + "b,1234.5,0,0.03,-0.4D-04\na,5,0,0,0\nB , 0 , .001 , −0.02 , 0,,")]
    [InlineData("Burns, \"final\n\n" + Header + "\n,,,,\n# a note\nb,0,0.001,-0.02,0\n"
        + Header + "b,1234.5,0,0.03,-4E-5")]
    [InlineData("sep=;\nSpacecraft;TIME_S;Radial (m/s);Tangential [m/s];normal m/s\n"
        + "b;0;0,001;-0,02;0\nb;1.234,5;0;0,03;-4E-05")]
    [InlineData(Header + "\"b\",\"0\",\"0,001\",\"-0,02\",0\nb,\"1 234,5\",0,\"0,03\",-4e-5")]
    [InlineData(Header + "b,0,0.001,(0.02),0\nb,\"1,234.5\",0,0.03,-4e-5")]
    [InlineData("\tnormal_m_s\ttime_s\tnote\tspacecraft\tradial_m_s\ttangential_m_s\n"
        + "0\t0\t0\t\"two\nlines\"\tb\t0.001\t-0.02\n1\t-4e-5\t1234.5\t\tb\t0\t0.03")]
    [InlineData("""
        { "format": 1, "safe": true, "spacecraft": [{ "name": "b", "burns": [
          { "time_s": 0, "rtn_m_s": [0.001, -0.02, 0] }, { "Time_s": 1234.5, "rtn_m_s": [0, 0.03, -4e-5] }] }] }
        """)]
    public void Every_way_of_writing_a_table_gives_the_same_burns(string text)
    {
        var burns = BurnTable.Parse("burns", text, Pair);

        Assert.Equal(Expected, burns["b"]);
        Assert.Empty(burns["a"]);
    }

    [Theory]
    [InlineData("b,0,0,0.1,0", 0, null, "no header row")]
    [InlineData("spacecraft,time_s,radial_mm_s,tangential_m_s,normal_m_s", 1, "radial_mm_s", "must be in m/s")]
    [InlineData("time_s," + Header, 1, "time_s", "repeats")]
    [InlineData("duration_min," + Header, 1, "duration_min", "duration_s")]
    [InlineData(Header + "b,0,0,0,1,0", 2, null, "decimal comma")]
    [InlineData(Header + "b,0,0,0.1", 2, "normal_m_s", "empty")]
    [InlineData(Header + "b,0,NaN,0.1,0", 2, "radial_m_s", "not a number")]
    [InlineData(Header + "b,\"1,234\",0,0.1,0", 2, "time_s", "ambiguous")]
    [InlineData("spacecraft;time_s;radial_m_s;tangential_m_s;normal_m_s\nb;1.234;0;0,1;0", 2, "time_s", "ambiguous")]
    [InlineData("spacecraft;time_s;radial_m_s;tangential_m_s;normal_m_s\nb;1,234;0;1;0", 2, "time_s", "ambiguous")]
    [InlineData(Header + "b,0,0.1,\"0,1\",0", 2, "tangential_m_s", "another decimal mark")]
    [InlineData(Header + "\n\"b,0,0,0.1,0\nb,1,0,0.1,0", 3, null, "not closed")]
    [InlineData(Header + "bb,0,0,0.1,0", 2, null, "did you mean 'b'?")]
    [InlineData(Header + "b,-5,0,0.1,0", 2, null, "outside the transfer")]
    [InlineData(Header + "b,1e6,0,0.1,0", 2, null, "outside the transfer")]
    [InlineData(Header + "b,1,0,1e200,0", 2, null, "larger than the limit")]
    [InlineData(Header + "b,1,0,0.1,0\nb,1,0,0.1,0", 3, null, "already burning")]
    [InlineData("duration_s," + Header + "60,b,1,0,0.1,0\n,b,30,0,0.1,0", 3, null, "already burning")]
    [InlineData("{ \"format\": 2, \"spacecraft\": 0 }", 0, "format", "this plan has format 2")]
    [InlineData("{ \"spacecraft\": [\n{ \"name\": b }] }", 2, null, "not valid JSON")]
    [InlineData("{ \"spacecraft\": [{ \"name\": \"b\" }] }", 0, "spacecraft[1].burns", "expected a list")]
    public void A_doubtful_table_is_refused_at_its_place(string text, int line, string? key, string cause)
    {
        var refusal = Assert.Throws<InputException>(() => BurnTable.Parse("burns", text, Pair));

        var problem = Assert.Single(refusal.Problems);
        Assert.Equal(("burns", line, key), (problem.File, problem.Line, problem.Key));
        Assert.Contains(cause, problem.Cause);
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("=1+1", "=1+1")]
    [InlineData("'a", "''a")]
    [InlineData("#1", "#1")]
    [InlineData(" x,\"y\"", "\" x,\"\"y\"\"\"")]
    public void An_escaped_name_is_read_back(string name, string cell)
    {
        var scenario = Sample.With($"spacecraft.{HoconWriter.Quoted(name)}.initial = [0, 1, 0, 0, 0, 0]");

        Assert.Single(BurnTable.Parse("burns", $"{Header}{cell},0,0,0.1,0", scenario)[name]);
    }

    [Theory]
    [InlineData("b,0,0,0.1,0,0", "a duration of at least 1 ms")]
    [InlineData("b,0,0,0.1,0,1e-7", "a duration of at least 1 ms")]
    [InlineData("b,2000,0,0.1,0,0.5", "a duration of at least 1 ms")]
    [InlineData("b,0,0,0.1,0,0.5\nb,1e-7,0,0.1,0,60", "is already burning")]
    public void A_continuous_thruster_is_never_taken_to_give_an_impulse(string rows, string cause)
    {
        var scenario = Sample.With("bus.thruster.mode = continuous, transfer.duration = 2000 s");
        var table = $"{Header.TrimEnd()},duration_s\n{rows}";

        Assert.Contains(cause, Assert.Throws<InputException>(() => BurnTable.Parse("burns", table, scenario)).Message);
    }

    [Fact]
    public void A_continuous_burn_lasts_its_interval_of_the_grid_unless_the_table_says_otherwise()
    {
        var scenario = Sample.With("bus.thruster.mode = continuous, reference.eccentricity = 0");

        var burns = BurnTable.Parse("burns", $"duration_s,{Header},b,0,0,0.1,0\n60,b,1000,0,0.1,0", scenario)["b"];

        Assert.Equal(scenario.Period / 12, burns[0].Duration, 1e-6);
        Assert.Equal(60, burns[1].Duration);
        Assert.Contains("give its duration_s", Assert.Throws<InputException>(
            () => BurnTable.Parse("burns", $"{Header}b,1000,0,0.1,0", scenario)).Message);
    }

    [Fact]
    public void The_chief_cannot_burn() => Assert.Contains("is the chief", Assert.Throws<InputException>(
        () => BurnTable.Parse("burns", $"{Header}hub,0,0,0.1,0", Scenario.Load("swarm-6"))).Message);
}
