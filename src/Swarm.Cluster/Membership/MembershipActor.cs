using System.Net.Sockets;
using Akka.Actor;
using Akka.Cluster;
using Akka.Remote;
using Swarm.Cluster.Wire;

namespace Swarm.Cluster;

/// <summary>
/// Keeps one incarnation of a node in the cluster: joins or founds it, expels the silent, and asks for a fresh start
/// when this node was expelled or is on the smaller side of a split. It counts time in its own ticks, so that a
/// process which was itself frozen or starved does not blame the others.
/// </summary>
internal sealed class MembershipActor : ReceiveActor, IWithTimers
{
    private const int TicksPerSecond = 4;
    private const int TicksToExpel = 2 * TicksPerSecond;
    private const int TicksToFound = 3 * TicksPerSecond;
    private const int ExpulsionsKept = 1000;

    private readonly ClusterNode _node;
    private readonly Akka.Cluster.Cluster _cluster = Akka.Cluster.Cluster.Get(Context.System);
    private readonly Dictionary<UniqueAddress, int> _suspectedAt = [];
    private readonly Queue<UniqueAddress> _expelled = [];
    private List<Member> _members = [];
    private int _tick;
    private int? _askedToJoinAt;

    public MembershipActor(ClusterNode node)
    {
        _node = node;
        Receive<Tick>(_ => OnTick());
        Receive<ClusterEvent.IMemberEvent>(_ => Survey());
        Receive<Arrival>(arrival => OnGreeting(arrival.Sender, arrival.Parcel.Greeting));
        Receive<AssociationEvent>(broken => Knock(broken.RemoteAddress));
        Receive<Knocked>(knocked => knocked.Answer == SocketError.ConnectionRefused, knocked => Expel(knocked.Member));
    }

    public ITimerScheduler Timers { get; set; } = null!;

    private bool IsMember => _members.Count > 0;

    protected override void PreStart()
    {
        _cluster.Subscribe(Self, ClusterEvent.InitialStateAsEvents, typeof(ClusterEvent.IMemberEvent));
        Context.System.EventStream.Subscribe(Self, typeof(DisassociatedEvent));
        Context.System.EventStream.Subscribe(Self, typeof(AssociationErrorEvent));
        Self.Tell(new Tick());
    }

    private static string Name(UniqueAddress member) => $"{ClusterNode.NameOf(member.Address)}#{member.Uid}";

    private void OnTick()
    {
        Timers.StartSingleTimer(nameof(Tick), new Tick(), TimeSpan.FromSeconds(1.0 / TicksPerSecond));
        Survey();
        if (IsMember)
            ExpelTheSilent();
        else if (_node.IsAlone || (_node.MayFound && _tick - (_askedToJoinAt ?? 0) >= TicksToFound))
            Join(_cluster.SelfAddress);

        if (!IsMember || _tick % TicksPerSecond == 0)
            GreetAround();

        _tick++;
    }

    private void Survey()
    {
        var state = _cluster.State;
        var members = state.Members
            .Where(member => member.Status is MemberStatus.Joining or MemberStatus.WeaklyUp or MemberStatus.Up)
            .ToList();
        if (_cluster.IsTerminated || !members.Exists(member => member.UniqueAddress == _cluster.SelfUniqueAddress))
        {
            if (IsMember || _cluster.IsTerminated)
                StartAfresh("the cluster took this node for dead");

            return;
        }

        foreach (var gone in _members.Select(member => member.UniqueAddress)
            .Except(members.Select(member => member.UniqueAddress)))
        {
            _expelled.Enqueue(gone);
            if (_expelled.Count > ExpulsionsKept)
                _expelled.Dequeue();
        }

        _members = members;
        _node.Surveyed([.. members.Where(member => member.HasRole(RemotingSetup.WorkerRole))
            .Select(member => new Peer(ClusterNode.NameOf(member.Address), !state.Unreachable.Contains(member)))
            .OrderBy(peer => peer.Address, StringComparer.Ordinal)]);
    }

    private void ExpelTheSilent()
    {
        var silent = _cluster.State.Unreachable.Select(member => member.UniqueAddress).ToHashSet();
        foreach (var recovered in _suspectedAt.Keys.Except(silent).ToList())
            _suspectedAt.Remove(recovered);

        foreach (var member in silent.Where(member => member != _cluster.SelfUniqueAddress))
        {
            if (!_suspectedAt.TryAdd(member, _tick) && _tick - _suspectedAt[member] >= TicksToExpel)
                Expel(member);
        }
    }

    /// <summary>
    /// A busy or frozen process still listens. One whose port refuses is dead, and need not be awaited.
    /// </summary>
    private void Knock(Address address)
    {
        if (_members.Find(member => member.Address == address) is { } member
            && HostPort.TryParse(ClusterNode.NameOf(address)) is { } node)
        {
            NodeNetwork.KnockAsync(node).PipeTo(Self, success: answer => new Knocked(member.UniqueAddress, answer));
        }
    }

    /// <summary>Akka expels by address, which may have passed to a new incarnation.</summary>
    private void Expel(UniqueAddress dead)
    {
        if (_members.Exists(member => member.UniqueAddress == dead))
            _cluster.Down(dead.Address);
    }

    /// <summary>Greets every contact outside the cluster, and one member in turn, lest it has expelled us.</summary>
    private void GreetAround()
    {
        var members = _members.ConvertAll(member => ClusterNode.NameOf(member.Address));
        var inTurn = IsMember ? members.Skip(_tick / TicksPerSecond % members.Count).Take(1) : [];
        foreach (var address in _node.Contacts.All.Except(members).Concat(inTurn))
        {
            if (address != ClusterNode.NameOf(_cluster.SelfAddress))
                Greet(address, isAnswer: false);
        }
    }

    private void Greet(string address, bool isAnswer) => _node.Send(address, new Parcel
    {
        Greeting = new Greeting
        {
            IsAnswer = isAnswer,
            Members = { _members.Select(member => Name(member.UniqueAddress)) },
            Expelled = { _expelled.Where(member => ClusterNode.NameOf(member.Address) == address).Select(Name) },
        },
    });

    private void OnGreeting(string sender, Greeting greeting)
    {
        if (!greeting.IsAnswer)
            Greet(sender, isAnswer: true);

        var expelledUs = greeting.Expelled.Contains(Name(_cluster.SelfUniqueAddress));
        if (!IsMember)
        {
            if (expelledUs)
                StartAfresh("the cluster took this node for dead");
            else if (greeting.Members.Count > 0)
                Join(_node.AddressOf(sender));

            return;
        }

        var ours = _members.ConvertAll(member => Name(member.UniqueAddress));
        if (!SplitRule.AreApart(ours, greeting.Members, expelledUs))
            return;

        if (SplitRule.GivesWay(ours, greeting.Members))
        {
            _node.Contacts.Saw([sender]);
            StartAfresh($"the cluster went on without this node, at {sender}");
        }
        else if (expelledUs)
        {
            _cluster.Down(_node.AddressOf(sender));
        }
    }

    private void Join(Address address)
    {
        if (_tick - _askedToJoinAt < TicksPerSecond)
            return;

        _askedToJoinAt = _tick;
        _cluster.Join(address);
    }

    private void StartAfresh(string reason)
    {
        Context.Stop(Self);
        _node.StartAfresh(reason);
    }

    private sealed record Tick;

    private sealed record Knocked(UniqueAddress Member, SocketError Answer);
}
