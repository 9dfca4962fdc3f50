using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Akka.Remote.Transport.DotNetty;
using Swarm.Dynamics;

namespace Swarm.Cluster;

/// <summary>
/// A node's certificate and the authority that it trusts. Both ends of a connection must hold a certificate from that
/// authority; the system's roots count for nothing, and host names are not checked, so one serves any address.
/// </summary>
internal sealed class MutualTls
{
    private readonly X509Certificate2 _certificate;
    private readonly X509Certificate2Collection _authorities;

    private MutualTls(string folder, X509Certificate2 certificate, X509Certificate2Collection authorities) =>
        (Folder, _certificate, _authorities) = (folder, certificate, authorities);

    public string Folder { get; }

    /// <summary>Why a peer's certificate was last refused.</summary>
    public string? LastRefusal { get; private set; }

    /// <summary>Reads the PEM files tls.crt, tls.key and ca.crt, as a Kubernetes secret names them.</summary>
    public static MutualTls Load(string folder)
    {
        string Read(string name)
        {
            var path = Path.Combine(folder, name);
            try
            {
                return File.ReadAllText(path);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                throw new InputException(
                    path, 0, "cannot be read; a TLS folder holds tls.crt, tls.key and ca.crt, in PEM form");
            }
        }

        try
        {
            using var pair = X509Certificate2.CreateFromPem(Read("tls.crt"), Read("tls.key"));
            var authorities = new X509Certificate2Collection();
            authorities.ImportFromPem(Read("ca.crt"));
            // Windows cannot shake hands with a key that came from PEM, but can with the same key from PKCS #12.
            var certificate = X509CertificateLoader.LoadPkcs12(pair.Export(X509ContentType.Pkcs12), null);
            var tls = new MutualTls(folder, certificate, authorities);
            return tls.Objection(certificate) is { } objection
                ? throw new InputException(Path.Combine(folder, "tls.crt"), 0, $"{objection}")
                : tls;
        }
        catch (Exception error) when (error is CryptographicException or ArgumentException)
        {
            throw new InputException(folder, 0, $"tls.crt, tls.key or ca.crt is unusable: {error.Message}");
        }
    }

    public DotNettySslSetup ToSetup() => new(
        _certificate,
        suppressValidation: false,
        requireMutualAuthentication: true,
        (certificate, _, _, _, _) => Accepts(certificate));

    public bool Accepts(X509Certificate2? certificate)
    {
        var objection = certificate is null ? "the peer showed no certificate" : Objection(certificate);
        LastRefusal = objection ?? LastRefusal;
        return objection is null;
    }

    private string? Objection(X509Certificate2 certificate)
    {
        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(_authorities);
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        if (chain.Build(certificate))
            return null;

        return chain.ChainStatus.All(status => status.Status == X509ChainStatusFlags.NotTimeValid)
            ? $"the certificate '{certificate.Subject}' has expired or is not valid yet"
            : $"the certificate '{certificate.Subject}' is not signed by the authority in ca.crt";
    }
}
