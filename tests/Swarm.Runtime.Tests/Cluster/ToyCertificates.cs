using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Swarm.Runtime.Tests;

internal static class ToyCertificates
{
    /// <summary>Makes a TLS folder with an authority of its own, and gives its path.</summary>
    public static string Issue(TemporaryFolder folder, string name)
    {
        var (from, to) = (DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        using var authorityKey = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name} authority", authorityKey, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        using var authority = request.CreateSelfSigned(from, to);
        using var certificate =
            new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256).Create(authority, from, to, [1]);

        folder.Write($"{name}/ca.crt", authority.ExportCertificatePem());
        folder.Write($"{name}/tls.crt", certificate.ExportCertificatePem());
        folder.Write($"{name}/tls.key", key.ExportPkcs8PrivateKeyPem());
        return folder[name];
    }
}
