using System.Xml.Linq;
using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Configuration;
using Sealwright.Analyzers.Flow;

namespace Sealwright.Analyzers.Rules;

/// <summary>SEAL017: traffic goes out unencrypted, or under a protocol version that is broken.</summary>
internal sealed class CleartextTransportRule() : Rule(Descriptors.CleartextTransport, Act.Request | Act.Trust)
{
    private const string Consequence = "lets the app send traffic that anyone on the network can read and change";

    private static readonly string[] OldProtocols = ["Ssl2", "Ssl3", "Tls", "Tls11", "Default"];

    public override IEnumerable<Finding> Check(Use use, Scope scope) => Addresses(use).Concat(Protocols(use)).Concat(Allowance(use))
        .Where(finding => !DebugCode.Holds(finding.Culprit) && !DebugCode.Holds(use.Operation.Syntax));

    /// <summary>The switches in a platform file that allow cleartext to any host, or to one that is not local.</summary>
    public static IEnumerable<(XObject Place, string Problem)> Check(PlatformFile file)
    {
        if (PlatformFile.Entry(file.TransportSecurity, "NSAllowsArbitraryLoads") is { } loads && PlatformFile.IsTrue(loads.Name.LocalName))
        {
            yield return (loads.ElementsBeforeSelf().Last(), $"NSAllowsArbitraryLoads {Consequence}");
        }

        IEnumerable<XAttribute?> allowances = (file.NetworkSecurity?.Descendants().Where(CoversRemoteHosts) ?? [])
            .Select(config => PlatformFile.Attribute(config, "cleartextTrafficPermitted"))
            .Append(PlatformFile.Attribute(file.Application, "usesCleartextTraffic"));
        foreach (XAttribute allowance in allowances.OfType<XAttribute>().Where(allowance => PlatformFile.IsTrue(allowance.Value)))
        {
            yield return (allowance, $"{allowance.Name.LocalName} {Consequence}");
        }
    }

    private static bool CoversRemoteHosts(XElement config) =>
        config.Name.LocalName == "base-config"
            || config.Elements("domain").Any(domain => !Hosts.IsLocal(domain.Value.Trim().ToLowerInvariant()));

    private static IEnumerable<Finding> Addresses(Use use)
    {
        Value? given = use.Value.Own(Slot.Address) ?? use.Value.Own(Slot.BaseAddress);
        foreach (Value path in given.Paths())
        {
            foreach (string address in path.Outlines())
            {
                if (Hosts.Parse(address, Contents.Gap) is (("http" or "ws") and var scheme, var host) && !Hosts.IsLocal(host))
                {
                    string problem = $"The request to {host} goes over {scheme}://, so anyone on the network can read and change it";
                    Value source = path.Trail().FirstOrDefault(step => StartsWith(scheme, step)) ?? path;
                    yield return Found(problem, source, cause: host, holder: given.VariableOf(source));
                }
            }
        }
    }

    private static bool StartsWith(string scheme, Value step) =>
        step.Literal is string text && text.TrimStart().StartsWith(scheme, StringComparison.OrdinalIgnoreCase);

    private static IEnumerable<Finding> Allowance(Use use) =>
        from allowance in use.Value.Own(Slot.Protocol).Constants()
        where allowance.Literal is true
        select Found($"UsesCleartextTraffic {Consequence}", allowance);

    private static IEnumerable<Finding> Protocols(Use use)
    {
        const string Problem = "SSL 3, TLS 1.0 or TLS 1.1 is switched on, and a connection can be pushed down to these broken versions";
        return use.Value.Own(Slot.Protocol).ReadableTrail()
            .Where(step => step is { Step: Step.Constant, Literal: string flags } && flags.Split('|').Any(OldProtocols.Contains)).Take(1)
            .Select(flags => Found(Problem, flags, cause: use.Type));
    }
}
