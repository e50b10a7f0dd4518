using System.Security.Cryptography.X509Certificates;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;

namespace NetMetering.Api.Http;

/// <summary>
/// Kestrel takes only the server's own certificate from a PFX file, or from the default PEM file. A client that does not
/// already have the intermediate certificates then refuses the connection.
/// </summary>
internal static class CertificateChains
{
    public static void ServeWith(KestrelServerOptions kestrel, IConfiguration settings)
    {
        IConfigurationSection byDefault = settings.GetSection("Kestrel:Certificates:Default");
        foreach (IConfigurationSection endpoint in settings.GetSection("Kestrel:Endpoints").GetChildren())
        {
            IConfigurationSection own = endpoint.GetSection("Certificate");
            kestrel.ConfigurationLoader?.Endpoint(endpoint.Key, listener =>
            {
                if (listener.IsHttps)
                {
                    AddChain(listener.HttpsOptions, own.Exists() ? own : byDefault);
                }
            });
        }
    }

    private static void AddChain(HttpsConnectionAdapterOptions https, IConfigurationSection certificate)
    {
        if (certificate["Path"] is not { Length: > 0 } name || https.ServerCertificateChain is { Count: > 0 })
        {
            return;
        }

        // Kestrel reads a file as PEM when its key is in a file too.
        string path = Path.Combine(AppContext.BaseDirectory, name);
        if (certificate["KeyPath"] is null)
        {
            https.ServerCertificateChain = X509CertificateLoader.LoadPkcs12CollectionFromFile(path, certificate["Password"]);
        }
        else
        {
            https.ServerCertificateChain = [];
            https.ServerCertificateChain.ImportFromPemFile(path);
        }
    }
}
