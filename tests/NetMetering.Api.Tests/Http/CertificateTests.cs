using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace NetMetering.Api.Tests.Http;

public class CertificateTests
{
    private static readonly DateTimeOffset Now = DateTimeOffset.UtcNow;

    [Fact]
    public async Task A_client_that_knows_only_the_root_trusts_a_PFX_or_PEM_certificate()
    {
        using var catalog = new SmallCatalog();
        using X509Certificate2 root = Issue("root", null), middle = Issue("middle", root), leaf = Issue("localhost", middle);
        using X509Certificate2 middleWithoutKey = X509CertificateLoader.LoadCertificate(middle.RawData);
        string pfx = catalog.Beside("site.pfx"), pem = catalog.Beside("site.pem"), key = catalog.Beside("site.key");
        X509Certificate2Collection chain = [leaf, middleWithoutKey];
        await File.WriteAllBytesAsync(pfx, chain.Export(X509ContentType.Pfx, "hush")!);
        await File.WriteAllLinesAsync(pem, [leaf.ExportCertificatePem(), middle.ExportCertificatePem()]);
        await File.WriteAllTextAsync(key, leaf.GetECDsaPrivateKey()!.ExportPkcs8PrivateKeyPem());
        await using var service = Replica.OnSockets(
        [
            catalog.Setting,
            "Kestrel:Endpoints:Rest:Url=https://127.0.0.1:0", "Kestrel:Endpoints:Grpc:Url=https://127.0.0.1:0",
            $"Kestrel:Certificates:Default:Path={pfx}", "Kestrel:Certificates:Default:Password=hush",
            $"Kestrel:Endpoints:Grpc:Certificate:Path={pem}", $"Kestrel:Endpoints:Grpc:Certificate:KeyPath={key}",
        ]);
        var trust = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            CustomTrustStore = { root },
            RevocationMode = X509RevocationMode.NoCheck,
            DisableCertificateDownloads = true,
        };
        using var client = new HttpClient(new SocketsHttpHandler { SslOptions = { CertificateChainPolicy = trust } });
        client.DefaultRequestVersion = HttpVersion.Version20;

        (await client.GetStringAsync(new Uri(service.Rest, "/v1/programs"))).Should().Contain("Town Power");
        (await client.GetStringAsync(new Uri(service.Grpc, "/v1/programs"))).Should().Contain("Town Power");
    }

    private static X509Certificate2 Issue(string name, X509Certificate2? issuer)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        var addresses = new SubjectAlternativeNameBuilder();
        addresses.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(
            name == "localhost" ? addresses.Build() : X509BasicConstraintsExtension.CreateForCertificateAuthority());
        return issuer is null
            ? request.CreateSelfSigned(Now.AddDays(-1), Now.AddDays(1))
            : request.Create(issuer, Now.AddDays(-1), Now.AddDays(1), [1]).CopyWithPrivateKey(key);
    }
}
