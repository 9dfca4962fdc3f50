using Swarm.Benchmarks;

var studies = Implementations.Of<IStudy>().OrderBy(study => study.Name, StringComparer.Ordinal).ToList();
if (args.Length > 0 && studies.Find(study => study.Name == args[0]) is { } chosen)
    return await chosen.RunAsync(args[1..]);

Console.Error.WriteLine("Usage: dotnet run --project benchmarks/Swarm.Benchmarks -- STUDY [ARGUMENTS]");
foreach (var study in studies)
    Console.Error.WriteLine($"  {study.Name,-14} {study.Summary}");
return 2;
