using System.Collections;
using System.Globalization;
using System.Reflection;
using Swarm.Dynamics;

namespace Swarm.Scenarios.Tests;

/// <summary>A small valid scenario, and ways to look at what a change does to it.</summary>
internal static class Sample
{
    /// <summary>Only the keys that are required.</summary>
    public const string Text = """
        epoch = "2024-01-01T00:00:00 GPS"
        reference { semi-major-axis = 7000 km, eccentricity = 0.001, inclination = 98 deg }
        transfer.duration = 2 orbits
        safety.separation = 5 m
        spacecraft.a.initial = [0, 100, 0, 0, 0, 0]
        spacecraft.b { initial = [0, -100, 0, 200, 0, 200], target = [0, 0, 50, 0, 50, 0] }

        """;

    /// <summary>The line at which a change begins.</summary>
    public const int NextLine = 7;

    /// <summary>The path of a scenario that leaves out little.</summary>
    public static string EverySection { get; } =
        Path.Combine(Repository.Root, "tests", "Swarm.Scenarios.Tests", "Samples", "every-section.conf");

    public static Scenario With(string change = "") => Scenario.Parse(Text + change, name: "s.conf");

    public static IReadOnlyList<InputProblem> Problems(string change) =>
        Assert.Throws<InputException>(() => With(change)).Problems;

    /// <summary>Every setting of a scenario, to the last bit, as text that can be compared.</summary>
    public static string Settings(this Scenario scenario) => Dump(scenario with
    {
        Name = "",
        Warnings = [],
        Bundle = null!,
        Forces = scenario.Forces with { Gravity = null!, SpaceWeather = null!, EarthOrientation = null! },
    }) + Dump(new ForceModel(scenario.Epoch, scenario.Forces).Acceleration(0, scenario.Reference, new(0.04, 0.03)));

    private static string Dump(object? value) => value switch
    {
        null => "null",
        double number => number.ToString("R", CultureInfo.InvariantCulture),
        string or bool or Enum or int or long => string.Create(CultureInfo.InvariantCulture, $"{value}"),
        IEnumerable items => $"[{string.Join(", ", items.Cast<object>().Select(Dump))}]",
        _ => $"{{{string.Join(", ", value.GetType()
            .GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic)
            .Select(field => $"{field.Name.Split('>')[0].TrimStart('<')}: {Dump(field.GetValue(value))}"))}}}",
    };
}
