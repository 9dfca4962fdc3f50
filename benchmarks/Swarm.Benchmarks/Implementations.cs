namespace Swarm.Benchmarks;

internal static class Implementations
{
    /// <summary>One instance of every class in this program that implements the interface.</summary>
    public static IEnumerable<T> Of<T>() =>
        from type in typeof(Implementations).Assembly.GetTypes()
        where type is { IsClass: true, IsAbstract: false } && type.IsAssignableTo(typeof(T))
        select (T)Activator.CreateInstance(type)!;
}
