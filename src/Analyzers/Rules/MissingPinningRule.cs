using Microsoft.CodeAnalysis.CSharp.Syntax;
using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;
using Sealwright.Analyzers.Index;

namespace Sealwright.Analyzers.Rules;

/// <summary>SEAL007: an app talks to its own host without pinning it, or with a pin check that does not protect.</summary>
internal sealed class MissingPinningRule() : Rule(Descriptors.MissingPinning, Act.Request | Act.Trust)
{
    /// <summary>The diagnostic property that holds the unpinned host.</summary>
    public const string HostProperty = "host";

    private static readonly string[] Clients = ["HttpClient", "WebClient", "WebRequest", "UnityWebRequest"];

    private static readonly string[] SignsOfPinning =
    [
        "PinnedHandler", "ServerCertificateCustomValidationCallback", "RemoteCertificateValidationCallback", "TrustOverrideForUrl",
        "TrustOverride", "CertificatePinner", "ConfigureCustomSSLSocketFactory", "TrustKit", "TLSConfig",
    ];

    public override IEnumerable<Finding> Check(Use use, Scope scope)
    {
        if (!scope.ChecksPinning)
        {
            return [];
        }

        return use.Does(Act.Trust) ? FaultyChecks(use, scope) : Clients.Any(client => IsCallOf(client, use)) ? Unpinned(use, scope) : [];
    }

    private static bool IsCallOf(string client, Use use) =>
        use.Api.Types.Any(type => Api.ShortName(type) == client && !type.StartsWith("Windows.", StringComparison.Ordinal));

    private static IEnumerable<Finding> FaultyChecks(Use use, Scope scope) =>
        from callback in use.Value.Own(Slot.Validator).Paths()
        let check = CertificateCheck.Of(callback, scope)
        where check is { ComparesPin: true, AcceptsAll: false } && !DebugCode.Holds(use.Operation.Syntax)
        let problem = check.FailsOpen ? "lets the connection go ahead when the pin does not match"
            : check.SkipsChain ? "skips normal validation, so it accepts an expired certificate or one for another host"
            : check.TrustsSentCertificates ? "looks at certificates that the server merely sent, which anyone can copy"
            : null
        where problem is not null
        select Found($"This pin check {problem}", callback, cause: callback.Symbol);

    private static IEnumerable<Finding> Unpinned(Use use, Scope scope)
    {
        Value? address = use.Value.Own(Slot.BaseAddress) ?? use.Value[Slot.Address];
        Value client = use.Value.Own(Slot.Receiver) ?? use.Value;
        foreach (string host in address.Outlines().Select(HttpsHost).OfType<string>().Distinct())
        {
            if (NeedsPins(host, scope) && !IsPinnedByPlatform(host, client, scope) && !MayBePinned(client, use, scope))
            {
                // All who send their requests through one wrapper share its client.
                object? creation = client.Giver(Slot.Handler)?.Site ?? client.Giver(Slot.Validator)?.Site ?? (object?)use.Sink.Type;
                string problem =
                    $"The connection to {host} is not pinned, so any certificate authority that the device trusts can pose as it";
                yield return Found(problem, address.Paths().First(), cause: (host, creation)) with
                {
                    Holder = use.Inner is null ? null : use.Sink.Type,
                    Properties = ImmutableDictionary<string, string?>.Empty.Add(HostProperty, host),
                };
            }
        }
    }

    private static string? HttpsHost(string address) =>
        Hosts.Parse(address, Contents.Gap) is { Scheme: "https" } parsed ? parsed.Host : null;

    private static bool NeedsPins(string host, Scope scope) => scope.Options.PinnedHosts.Count > 0
        ? scope.Options.PinnedHosts.Any(pattern => Hosts.Matches(pattern, host))
        : !Hosts.IsLocal(host) && !Hosts.IsThirdParty(host);

    // The managed handler does not read the platform's configuration.
    private static bool IsPinnedByPlatform(string host, Value client, Scope scope) =>
        scope.Pins.Value.Covers(host) && client[Slot.Handler]?.Bare.Type?.Name != "SocketsHttpHandler";

    private static bool MayBePinned(Value client, Use use, Scope scope)
    {
        bool isHttpClient = IsCallOf("HttpClient", use);
        Value? handler = isHttpClient ? client[Slot.Handler] ?? scope.Tracer.Close(client)[Slot.Handler] : client;
        if (handler?.Bare is { Literal: Settings.Unset } or { Step: Step.Parameter })
        {
            return handler.Bare.Step == Step.Parameter;
        }

        if (scope.Project.OperationAt(handler.Giver(Slot.Validator)?.Site) is not { } creation)
        {
            return !IsRegisteredWithoutHandler(use.Operation.Syntax, scope) && SignsOfPinning.Any(sign => IsMentioned(sign, scope));
        }

        // A callback may be set after the handler has gone into its client, or the request has been made.
        IEnumerable<Value> validators = scope.Tracer.LaterStates(creation).Append(handler!)
            .SelectMany(state => state[Slot.Validator].Paths());
        bool obeysServicePoints = !isHttpClient && !IsCallOf("UnityWebRequest", use);
        return validators.Any(validator => MayPin(validator, scope))
            || (obeysServicePoints && IsMentioned("ServerCertificateValidationCallback", scope));
    }

    private static bool MayPin(Value validator, Scope scope) =>
        validator.Literal is not Settings.Unset
        && validator[Slot.Validator]?.Literal is not Settings.AcceptAny
        && CertificateCheck.Of(validator, scope) is not { MayPin: false };

    // One statement sets up a client for IHttpClientFactory, unless its builder is kept for more.
    private static bool IsRegisteredWithoutHandler(SyntaxNode use, Scope scope)
    {
        InvocationExpressionSyntax? registration = use.Ancestors().OfType<InvocationExpressionSyntax>()
            .FirstOrDefault(call => call.Expression.LastName() is "AddHttpClient" or "ConfigureHttpClient");
        return registration?.FirstAncestorOrSelf<StatementSyntax>() is ExpressionStatementSyntax statement
            && !IsMentioned("ConfigureHttpClientDefaults", scope)
            && !TreeWords.Of(statement.SyntaxTree).Names("ConfigurePrimaryHttpMessageHandler", statement.Span).Any();
    }

    private static bool IsMentioned(string name, Scope scope) => scope.Project.Index.Mentions(name, scope.Project.Cancellation);
}
