using System.Text;
using Swarm.Dynamics;

namespace Swarm.Scenarios;

/// <summary>Reads the sections of a scenario in the order in which they depend on one another.</summary>
internal static class ScenarioReader
{
    private const long DefaultSeed = 1;

    public static Scenario Read(HoconSource source, IReadOnlyList<string>? overrides, ISurroundings surroundings)
    {
        var arguments = (overrides ?? []).Select(text =>
            new HoconSource($"--set {Quote.Short(text)}", text, Folder: "") { IsArgument = true });
        var document = new HoconDocument([source, .. arguments], surroundings);
        var reading = new Reading { LacksAnInclude = document.LacksAnInclude };
        var root = reading.Open(document.Root);
        root["format"].RefuseIfNewerThan(Scenario.Format, "scenario");
        foreach (var problem in document.Problems)
            reading.Findings.Refuse(problem);

        var name = root["name"].Name() ?? Quote.Short(Path.GetFileNameWithoutExtension(source.Name));
        var seed = root["seed"].Integer(long.MinValue, long.MaxValue) ?? DefaultSeed;
        var files = new DataFiles(surroundings);
        var truth = root["truth"].Section();
        var forces = TruthSection.Read(truth, files);
        var stateFiles = new StateFiles(files, forces);

        var bus = BusSection.Read(root["bus"].Section(), new());
        var referenceSection = root["reference"].Section();
        var swarm = new SpacecraftSection(root["spacecraft"], referenceSection["chief"], bus);
        var (roster, ballistics) = (swarm.Roster, swarm.OriginBus.Ballistics);
        var reference = ReferenceSection.Read(referenceSection, root["epoch"], stateFiles, ballistics, roster.Chief);
        reading.Period = reference?.Frame.Period ?? reading.Period;

        var (transferSection, plannerSection) = (root["transfer"].Section(), root["planner"].Section());
        var transfer = PlanningSections.Transfer(transferSection, reading.Period);
        var safety = PlanningSections.Safety(root["safety"].Section(), reading.Period);
        var planner = PlanningSections.Planner(plannerSection);
        if (reference is not null)
            forces = TruthSection.ForSpan(truth, forces, reference.Epoch, transfer.Duration + safety.Horizon);

        var final = new FinalReference(reference, ballistics, forces, planner.Dynamics, transfer.Duration);
        var spacecraft = swarm.Read(new StateReader(reference, final, safety, stateFiles));
        stateFiles.CheckCoasts(forces, transfer.Duration + safety.Horizon, safety.Separation);
        SpacecraftSection.WarnOfPerfectFixes(referenceSection["chief"], roster.Chief, spacecraft);
        swarm.WarnOfUnlikeReference(referenceSection.Self, forces);
        var agents = AgentSections.Read(plannerSection, root["tracking"].Section(), transferSection, roster);
        var network = LinksSection.Read(root["links"].Section(), roster);
        var (faults, randomFaults) = FaultsSection.Read(root["faults"], roster, transfer.Duration, safety.Horizon);

        // A key of the user's own, which only substitutions read, has done its work.
        foreach (var variable in root.Unasked.Where(field => document.Referenced.Contains(field.Key)).ToList())
            document.Root.Remove(variable.Key);
        reading.Finish();

        var bundle = ScenarioBundle.Of(name, seed, document.Root, files.Contents);
        if (Encoding.UTF8.GetByteCount(bundle.Text) > Limits.ScenarioBytes)
            throw new InputException(source.Name, 0, Limits.TooManyValues);
        return new()
        {
            Name = name,
            Epoch = reference!.Epoch,
            Seed = seed,
            Reference = reference.Frame.Reference,
            LatitudeOrigin = reference.Frame.Origin,
            Chief = roster.Chief,
            Period = reading.Period,
            DefaultBus = bus,
            Spacecraft = spacecraft,
            Transfer = transfer,
            Safety = safety,
            Planner = planner,
            Agents = agents,
            Network = network,
            Forces = forces,
            Faults = faults,
            RandomFaults = randomFaults,
            Warnings = reading.Findings.Warnings,
            Bundle = bundle,
        };
    }
}
