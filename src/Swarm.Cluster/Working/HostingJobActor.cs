using Akka.Actor;
using Google.Protobuf;
using Swarm.Cluster.Wire;
using Swarm.Kernel;

namespace Swarm.Cluster;

/// <summary>Hosts a share of one run's agents. Each step is applied once: a repeat gets the same reply again.</summary>
internal sealed class HostingJobActor : JobActor
{
    private readonly Job _job;
    private IAgentHost? _host;
    private long _next;
    private StepReply? _last;

    public HostingJobActor(Job job)
        : base(job, "hosting agents")
    {
        _job = job;
        Receive<Parcel>(parcel => parcel.Step is not null, parcel => Take(parcel.Step));
        Receive<StepReply>(reply => Answer(_last = reply));
    }

    protected override void PostStop() => _ = _host?.DisposeAsync().AsTask();

    private void Take(Step step)
    {
        if (step.Sequence == _next)
        {
            _next++;
            ApplyAsync(step).PipeTo(Self, failure: error =>
                new StepReply { Sequence = step.Sequence, Error = error.GetBaseException().Message });
        }
        else if (step.Sequence == _last?.Sequence)
        {
            Answer(_last);
        }
        else if (step.Sequence > _next)
        {
            Answer(new StepReply { Sequence = step.Sequence, Forgotten = true });
        }
    }

    private async Task<StepReply> ApplyAsync(Step step)
    {
        _host ??= _job.Workshop.Host(step.Scenario.ToScenario());
        var inputs = step.Inputs.Select(input => AgentWire.DecodeInput(input.Span)).ToList();
        var outputs = await _host.StepAsync(inputs, CancellationToken.None).ConfigureAwait(false);
        return new StepReply
        {
            Sequence = step.Sequence,
            Outputs = { outputs.Select(output => UnsafeByteOperations.UnsafeWrap(AgentWire.Encode(output))) },
        };
    }

    private void Answer(StepReply reply) => _job.Answer(new Parcel { StepReply = reply });
}
