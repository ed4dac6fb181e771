namespace Sealwright.Analyzers.Catalog.Tables;

/// <summary>The methods that platforms call to have a certificate checked.</summary>
internal static class CertificateHooks
{
    /// <summary>The types that declare each, by their short names.</summary>
    public static readonly IReadOnlyDictionary<string, string[]> Owners = new Dictionary<string, string[]>
    {
        ["ValidateCertificate"] = ["CertificateHandler"],
        ["CheckServerTrusted"] = ["IX509TrustManager", "X509ExtendedTrustManager"],
        ["Verify"] = ["IHostnameVerifier"],
        ["CheckValidationResult"] = ["ICertificatePolicy"],
        ["Validate"] = ["X509CertificateValidator"],
        ["OnReceivedSslError"] = ["WebViewClient"],
    };
}
