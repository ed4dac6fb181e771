using static Sealwright.Analyzers.Catalog.Api;

namespace Sealwright.Analyzers.Catalog.Tables;

/// <summary>HTTP clients, certificate checks, and whatever takes a credential.</summary>
internal static class NetworkApis
{
    public const string HttpClient = "System.Net.Http.HttpClient";
    public const string ServicePointManager = "System.Net.ServicePointManager";
    public const string UnityRequest = "UnityEngine.Networking.UnityWebRequest";

    private const string HttpMethods =
        "GetAsync GetStringAsync GetByteArrayAsync GetStreamAsync PostAsync PutAsync PatchAsync DeleteAsync "
        + "GetFromJsonAsync GetFromJsonAsAsyncEnumerable PatchAsJsonAsync DeleteFromJsonAsync";

    private const string WebClientMethods =
        "DownloadString DownloadStringAsync DownloadStringTaskAsync DownloadData DownloadDataAsync DownloadDataTaskAsync "
        + "DownloadFile DownloadFileAsync DownloadFileTaskAsync UploadString UploadStringAsync UploadStringTaskAsync "
        + "UploadData UploadDataAsync UploadDataTaskAsync UploadValues UploadValuesAsync UploadValuesTaskAsync "
        + "UploadFile UploadFileAsync UploadFileTaskAsync OpenRead OpenReadAsync OpenReadTaskAsync OpenWrite";

    private const string Validators =
        "ServerCertificateCustomValidationCallback ServerCertificateValidationCallback RemoteCertificateValidationCallback "
        + "CertificateValidationHandler CertificateValidationCallback CertificateValidation TrustOverrideForUrl TrustOverride";

    // Only what is named in full is found by the scan for words, which is what merges a file's warnings for one connection string.
    private const string Connections =
        "Microsoft.Data.SqlClient.SqlConnection MySqlConnector.MySqlConnection Npgsql.NpgsqlConnection "
        + "Oracle.ManagedDataAccess.Client.OracleConnection System.Data.OleDb.OleDbConnection";

    private const string Headers = "System.Net.Http.Headers.HttpHeaders System.Net.WebHeaderCollection";

    public static IEnumerable<Api> Rows =>
    [
        New(HttpClient).Takes(Slot.Handler, "0").With(Slot.Handler, Settings.Unset),
        New("System.Net.Http.HttpClientHandler System.Net.Http.NSUrlSessionHandler System.Net.Http.WinHttpHandler System.Net.WebClient "
            + In("Xamarin.Android.Net", "AndroidMessageHandler AndroidClientHandler")
            + "System.Net.Security.SslClientAuthenticationOptions")
            .With(Slot.Validator, Settings.Unset),
        New("System.Net.Http.SocketsHttpHandler").With(Slot.Validator, Settings.Unset),
        Set("System.Net.Http.SocketsHttpHandler", "SslOptions").Takes(Slot.Inner, "0"),
        Get("System.Net.Http.SocketsHttpHandler", "SslOptions").AsView().Gives(Step.Keep).Takes(Slot.Data, Receiver),
        Set("System.Net.Security.SslClientAuthenticationOptions", "CertificateChainPolicy").With(Slot.Validator, Settings.Pinned),
        New("Sealwright.PinnedHandler").With(Slot.Validator, Settings.Pinned),

        Set($"{HttpClient} System.Net.WebClient {Unresolved}", "BaseAddress").Does(Act.Request).Takes(Slot.BaseAddress, "0"),
        Method(HttpClient, "PostAsJsonAsync PutAsJsonAsync").Does(Act.Request | Act.Authenticate).Gives(Step.Unknown)
            .Takes(Slot.Address, "0").Takes(Slot.Data, "1"),
        Method(HttpClient, HttpMethods).Does(Act.Request).Gives(Step.Unknown).Takes(Slot.Address, "0"),
        Method(HttpClient, "SendAsync Send").Does(Act.Request).Gives(Step.Unknown).Takes(Slot.Inner, "0"),
        New("System.Net.Http.HttpRequestMessage").Does(Act.Request).Takes(Slot.Address, "1"),
        Set("System.Net.Http.HttpRequestMessage", "RequestUri").Does(Act.Request).Takes(Slot.Address, "0"),
        Method("System.Net.WebClient", WebClientMethods).Does(Act.Request).Gives(Step.Unknown).Takes(Slot.Address, "0"),
        Method("System.Net.WebRequest System.Net.HttpWebRequest", "Create CreateHttp").Does(Act.Request)
            .Takes(Slot.Address, "0").With(Slot.Validator, Settings.Unset),
        New(UnityRequest).Does(Act.Request).Takes(Slot.Address, "0").With(Slot.Validator, Settings.Unset),
        Method(UnityRequest, "Post PostWwwForm").Does(Act.Request | Act.Authenticate)
            .Takes(Slot.Address, "0").Takes(Slot.Data, "1").With(Slot.Validator, Settings.Unset),
        Method($"{UnityRequest} {UnityRequest}Texture {UnityRequest}AssetBundle",
            "Get Put Delete Head GetTexture GetAssetBundle")
            .Does(Act.Request).Takes(Slot.Address, "0").With(Slot.Validator, Settings.Unset),
        Set(UnityRequest, "url uri").Does(Act.Request).Takes(Slot.Address, "0"),
        Set(UnityRequest, "certificateHandler").Takes(Slot.Validator, "0"),
        Method("System.Net.WebSockets.ClientWebSocket", "ConnectAsync").Does(Act.Request).Takes(Slot.Address, "0"),
        Method("Grpc.Net.Client.GrpcChannel", "ForAddress").Does(Act.Request).Takes(Slot.Address, "0"),
        Method($"Microsoft.AspNetCore.SignalR.Client.IHubConnectionBuilder {Unresolved}", "WithUrl").Does(Act.Request)
            .Takes(Slot.Address, "0"),
        Method($"Android.Webkit.WebView {Unresolved}", "LoadUrl").Does(Act.Request).Takes(Slot.Address, "0"),
        New(In("Foundation", "NSUrlRequest NSMutableUrlRequest")).Does(Act.Request).Takes(Slot.Address, "0"),
        Method("System.Xml.Linq.XDocument System.Xml.Linq.XElement System.Xml.XmlDocument", "Load").Does(Act.Request)
            .Takes(Slot.Address, "uri filename"),
        Method($"Windows.Web.Http.HttpClient {Unresolved}", "GetAsync GetStringAsync GetBufferAsync PostAsync PutAsync DeleteAsync")
            .Does(Act.Request).Gives(Step.Unknown).Takes(Slot.Address, "0"),
        Method("Proyecto26.RestClient", "Get GetArray Post PostArray Put Patch Delete").Does(Act.Request).Gives(Step.Unknown)
            .Takes(Slot.Address, "0"),
        Method("Flurl.Http.GeneratedExtensions", "GetAsync GetStringAsync GetJsonAsync PostJsonAsync PutJsonAsync PostUrlEncodedAsync")
            .Does(Act.Request).Gives(Step.Unknown).Takes(Slot.Address, Receiver),
        Method("System.Windows.Forms.PictureBox", "Load LoadAsync").Does(Act.Request).Takes(Slot.Address, "0"),
        Set("System.Windows.Forms.PictureBox", "ImageLocation").Does(Act.Request).Takes(Slot.Address, "0"),
        Method("*HttpHelper *HttpUtil *HttpUtils", "HttpGet HttpPost HttpGetAsync HttpPostAsync GetOrPost GetHtml").InLibrariesOnly()
            .Does(Act.Request).Gives(Step.Unknown).Takes(Slot.Address, "0"),
        Set("*HttpItem", "URL Url").Does(Act.Request).Takes(Slot.Address, "0"),
        Method("Refit.RestService", "For").Does(Act.Request).Takes(Slot.Address, "0"),
        New("RestSharp.RestClient RestSharp.RestClientOptions UnityEngine.WWW WebSocketSharp.WebSocket "
            + "System.ServiceModel.EndpointAddress Squirrel.UpdateManager")
            .Does(Act.Request).Takes(Slot.Address, "0"),

        New("System.UriBuilder").Takes(Slot.Address, "uri").Takes(Slot.Protocol, "scheme schemeName").Takes(Slot.Host, "host hostName")
            .With(Slot.Protocol, "http"),
        Set("System.UriBuilder", "Scheme").Takes(Slot.Protocol, "0"),
        Set("System.UriBuilder", "Host").Takes(Slot.Host, "0"),
        Get("System.UriBuilder", "Uri").Gives(Step.Keep).Takes(Slot.Data, Receiver),
        Get("System.Uri", "UriSchemeHttp").Gives(Step.Keep).With(Slot.Data, "http"),
        Get("System.Uri", "UriSchemeHttps").Gives(Step.Keep).With(Slot.Data, "https"),
        Set("Android.App.ApplicationAttribute", "UsesCleartextTraffic").Does(Act.Trust).Takes(Slot.Protocol, "0"),

        Set(Any, Validators).InLibrariesOnly().Does(Act.Trust).Takes(Slot.Validator, "0"),
        Set("System.Net.Http.NSUrlSessionHandler", Validators).Does(Act.Trust).Takes(Slot.Validator, "0"),
        New("System.Net.Security.SslStream").Does(Act.Trust).Takes(Slot.Validator, "2"),
        Get("System.Net.Http.HttpClientHandler", "DangerousAcceptAnyServerCertificateValidator").With(Slot.Validator, Settings.AcceptAny),
        Set("System.ServiceModel.Security.X509ServiceCertificateAuthentication", "CertificateValidationMode").Does(Act.Trust)
            .Takes(Slot.Options, "0"),
        Method("Windows.Web.Http.Filters.HttpBaseProtocolFilter.IgnorableServerCertificateErrors", "Add").Does(Act.Trust)
            .Takes(Slot.Options, "0"),
        Set(Any, "EnableUntrustedCertificates ValidateAnyCertificate").InLibrariesOnly().Does(Act.Trust).Takes(Slot.Options, "0"),
        Set("*SslValidationEventArgs", "Accept").Does(Act.Trust).Takes(Slot.Options, "0"),
        Set(ServicePointManager, "SecurityProtocol").Does(Act.Trust).Takes(Slot.Protocol, "0"),
        Set(Any, "SslProtocols EnabledSslProtocols").InLibrariesOnly().Does(Act.Trust).Takes(Slot.Protocol, "0"),
        Method("System.Net.Security.SslStream",
            "AuthenticateAsClient AuthenticateAsClientAsync AuthenticateAsServer AuthenticateAsServerAsync")
            .Does(Act.Trust).Takes(Slot.Protocol, "enabledSslProtocols"),

        New("System.Net.NetworkCredential System.Net.Http.Headers.AuthenticationHeaderValue "
            + "RestSharp.Authenticators.HttpBasicAuthenticator")
            .Does(Act.Authenticate).Takes(Slot.Credential, "1"),
        Method($"{Headers} {UnityRequest}", "Add TryAddWithoutValidation Set SetRequestHeader").Does(Act.Authenticate)
            .Takes(Slot.Name, "0").Takes(Slot.Credential, "1"),
        Set(Headers, Indexer).Does(Act.Authenticate).Takes(Slot.Name, "0").Takes(Slot.Credential, "1"),
        Method("RestSharp.RestRequest RestSharp.RestClient UnityEngine.WWWForm",
            "AddHeader AddDefaultHeader AddParameter AddQueryParameter AddField")
            .Does(Act.Authenticate).Takes(Slot.Name, "0").Takes(Slot.Credential, "1"),
        New("System.Net.Http.FormUrlEncodedContent System.Net.Http.StringContent").Does(Act.Authenticate).Takes(Slot.Data, "0"),
        Method("Microsoft.AspNetCore.Identity.UserManager Microsoft.AspNet.Identity.UserManager", "CreateAsync AddPasswordAsync")
            .Does(Act.Authenticate).Gives(Step.Unknown).Takes(Slot.Credential, "1"),
        Method($"*Client {Unresolved}", "Authenticate AuthenticateAsync Login LoginAsync").InLibrariesOnly().Does(Act.Authenticate)
            .Gives(Step.Unknown)
            .Takes(Slot.Credential, "1"),
        Set("*Client *Options *Configuration *Credential *Credentials *Builder *Factory *Settings",
            "Password ApiKey ClientSecret AppSecret ConsumerSecret AccessToken")
            .InLibrariesOnly().Does(Act.Authenticate).Takes(Slot.Credential, "0"),
        Set($"FireSharp.Config.FirebaseConfig {Unresolved}", "AuthSecret").Does(Act.Authenticate).Takes(Slot.Credential, "0"),
        Set(Unresolved, "ApiKey ClientSecret AppSecret ConsumerSecret").Does(Act.Authenticate).Takes(Slot.Credential, "0"),

        // These are issued by a service for signing in to it, whichever object carries them there.
        Set(Any, "ClientSecret client_secret AppSecret ConsumerSecret").Does(Act.Authenticate).Takes(Slot.Credential, "0"),
        New("Amazon.Runtime.BasicAWSCredentials").Does(Act.Authenticate).Takes(Slot.Credential, "1"),
        New("Telegram.Bot.TelegramBotClient").Does(Act.Authenticate).Takes(Slot.Credential, "0"),
        Method("Microsoft.WindowsAzure.Storage.CloudStorageAccount", "Parse").Does(Act.Authenticate).Takes(Slot.ConnectionString, "0"),
        Method("Google.Maps.MapServices", "ProvideAPIKey ProvideApiKey").Does(Act.Authenticate).Takes(Slot.Credential, "0"),
        Method("Twilio.TwilioClient", "Init").Does(Act.Authenticate).Takes(Slot.Credential, "1"),
        Method("Xamarin.FormsMaps Xamarin.FormsGoogleMaps", "Init").Does(Act.Authenticate).Takes(Slot.Credential, "0"),
        Set("System.Data.IDbConnection *Connection", "ConnectionString").InLibrariesOnly().Does(Act.Authenticate)
            .Takes(Slot.ConnectionString, "0"),
        New($"{Connections} *Connection").InLibrariesOnly().Does(Act.Authenticate).Takes(Slot.ConnectionString, "0"),
        Method($"*Builder {Unresolved}", "UseSqlServer UseNpgsql UseMySql UseMySQL UseOracle").InLibrariesOnly()
            .Does(Act.Authenticate).Takes(Slot.ConnectionString, "0"),
        New("*Credential *Credentials *Client").InLibrariesOnly().Does(Act.Authenticate).Takes(Slot.ConnectionString, "connectionString")
            .Takes(Slot.Credential,
                "password apiKey key token accessToken authToken secret clientSecret secretKey accountKey awsSecretAccessKey")
            .Takes(Slot.Options, Any),
    ];
}
