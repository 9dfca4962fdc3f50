using System.Runtime.Serialization;
using Akka.Actor;
using Akka.Configuration;
using Akka.Serialization;
using Google.Protobuf;
using Swarm.Cluster.Wire;

namespace Swarm.Cluster;

/// <summary>Writes and reads <see cref="Piece"/> alone, so that no type name from the network is looked up.</summary>
internal sealed class PieceSerializer(ExtendedActorSystem system) : Serializer(system)
{
    public override int Identifier => 7101;

    public override bool IncludeManifest => false;

    public override byte[] ToBinary(object obj) => ((Piece)obj).ToByteArray();

    public override object FromBinary(byte[] bytes, Type type) => Piece.Parser.ParseFrom(bytes);
}

/// <summary>
/// Takes the place of one of Akka's open-ended serializers. Unbinding those stops only what goes out: what comes in
/// is read by the number that the sender gives, so the number itself has to lead here.
/// </summary>
internal abstract class RefusingSerializer(ExtendedActorSystem system, int identifier)
    : SerializerWithStringManifest(system)
{
    public override int Identifier => identifier;

    public override string Manifest(object o) => "";

    public override byte[] ToBinary(object obj) =>
        throw new SerializationException($"{obj.GetType()} is not part of the cluster's protocol.");

    public override object FromBinary(byte[] bytes, string manifest) =>
        throw new SerializationException($"Serializer {identifier} is not part of the cluster's protocol.");
}

internal sealed class NoJson : RefusingSerializer
{
    // Akka passes settings to whichever class stands in for a serializer that has some.
    public NoJson(ExtendedActorSystem system, Config _)
        : base(system, 1)
    {
    }
}

internal sealed class NoNamedProtobuf(ExtendedActorSystem system) : RefusingSerializer(system, 2);

internal sealed class NoRemoteDeployment(ExtendedActorSystem system) : RefusingSerializer(system, 3);

internal sealed class NoRawBytes(ExtendedActorSystem system) : RefusingSerializer(system, 4);

internal sealed class NoMiscellany(ExtendedActorSystem system) : RefusingSerializer(system, 16);

internal sealed class NoPrimitives : RefusingSerializer
{
    public NoPrimitives(ExtendedActorSystem system, Config _)
        : base(system, 17)
    {
    }
}

internal sealed class NoSystemMessages(ExtendedActorSystem system) : RefusingSerializer(system, 22);

internal sealed class NoReliableDelivery(ExtendedActorSystem system) : RefusingSerializer(system, 36);
