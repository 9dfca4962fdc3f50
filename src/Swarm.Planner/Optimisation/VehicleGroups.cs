namespace Swarm.Planner;

/// <summary>Sorts a cone program's vehicles into groups that the rows in play join: a union-find structure.</summary>
internal sealed class VehicleGroups
{
    private readonly int[] _vehicleOfBurn;
    private readonly int[] _parent;

    public VehicleGroups(ConeProgram program)
    {
        // The stacked cost joins all vehicles by itself.
        Dictionary<int, int> numbers = [];
        _vehicleOfBurn = new int[program.Burns.Count];
        for (var burn = 0; burn < _vehicleOfBurn.Length; burn++)
        {
            var vehicle = program.Cost == CostKind.Stacked ? 0 : program.Burns[burn].Vehicle;
            numbers.TryAdd(vehicle, numbers.Count);
            _vehicleOfBurn[burn] = numbers[vehicle];
        }

        // One more, without burns, takes the rows that have no terms.
        _parent = [.. Enumerable.Range(0, numbers.Count + 1)];
    }

    /// <summary>Groups are numbered below this, each after its first vehicle.</summary>
    public int Count => _parent.Length;

    public int GroupOf(ConeRow row) => row.Terms is [var first, ..] ? GroupOfBurn(first.Burn) : Count - 1;

    public int GroupOfBurn(int burn) => Find(_vehicleOfBurn[burn]);

    /// <summary>The first and last vehicle in the row: rows alike in this tend to be mended together.</summary>
    public (int, int) Ends(ConeRow row) =>
        row.Terms.Length == 0 ? (-1, -1) : (_vehicleOfBurn[row.Terms[0].Burn], _vehicleOfBurn[row.Terms[^1].Burn]);

    public int Find(int vehicle)
    {
        while (_parent[vehicle] != vehicle)
            vehicle = _parent[vehicle] = _parent[_parent[vehicle]];
        return vehicle;
    }

    public void Join(ConeRow row)
    {
        for (var i = 1; i < row.Terms.Length; i++)
        {
            int a = GroupOfBurn(row.Terms[i - 1].Burn), b = GroupOfBurn(row.Terms[i].Burn);
            _parent[Math.Max(a, b)] = Math.Min(a, b);
        }
    }
}
