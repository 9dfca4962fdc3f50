using System.Globalization;
using System.Text.Json;

namespace Swarm.Dynamics.Tests;

/// <summary>The results of other tools, and the data files with which they were made.</summary>
internal static class References
{
    public static EarthOrientation Orientation => EarthOrientation.Parse("finals", Text("eop/finals2000A-excerpt.txt"));

    public static string Text(string file) => TextFile.Read(Repository.Reference(file));

    public static JsonElement Json(string file) => JsonSerializer.Deserialize<JsonElement>(Text(file));

    public static JsonElement Points(string name) => Json("propagation-references.json").At("points", name);

    public static JsonElement Propagation(string id) => Json("propagation-references.json").At("propagations")
        .EnumerateArray().Single(entry => entry.At("id").GetString() == id);

    public static GravityField Gravity(string file, int degree) => GravityField.Parse(file, Text(file), degree);

    public static JsonElement At(this JsonElement element, params string[] path) =>
        path.Aggregate(element, (parent, name) => parent.GetProperty(name));

    public static double Number(this JsonElement element, params string[] path) => element.At(path).GetDouble();

    public static bool Has(this JsonElement element, string name) => element.TryGetProperty(name, out _);

    public static Vec3 Vector(this JsonElement array, int first = 0) =>
        new(array[first].GetDouble(), array[first + 1].GetDouble(), array[first + 2].GetDouble());

    public static InertialState State(this JsonElement array, int first = 0) =>
        new(array.Vector(first), array.Vector(first + 3));

    /// <summary>Asserts a bound, and prints the error so that the validation page can quote it.</summary>
    public static void Within(double bound, double error, string what)
    {
        var report = string.Create(CultureInfo.InvariantCulture, $"{what}: {error:G2} (bound {bound:G2})");
        TestContext.Current.TestOutputHelper?.WriteLine(report);
        Assert.True(Math.Abs(error) <= bound, report);
    }
}
