using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;

namespace Sealwright.Analyzers.Rules;

/// <summary>What a certificate callback does, read from its code and from that of its helpers.</summary>
internal sealed class CertificateCheck
{
    private const int MostHelpers = 8;

    private readonly Scope _scope;
    private readonly IMethodSymbol _callback;
    private readonly IOperation _code;
    private readonly List<IOperation> _all = [];

    private CertificateCheck(IMethodSymbol callback, IOperation code, Scope scope)
    {
        (_callback, _code, _scope) = (callback, code, scope);
        var pending = new List<IOperation> { code };
        for (int i = 0; i < pending.Count && i < MostHelpers; i++)
        {
            IOperation[] operations = [.. pending[i].Descendants()];
            IEnumerable<IOperation?> helpers = operations.OfType<IInvocationOperation>().Select(call => scope.CodeOf(call.TargetMethod));
            _all.AddRange(operations);
            pending.AddRange([.. helpers.OfType<IOperation>().Except(pending).Take(MostHelpers)]);
        }
    }

    public bool AcceptsAll => Run(chainIsGood: null, pinMatches: null) == Outcome.Accepts;

    /// <summary>The chain is built again with every error ignored, so building it cannot fail.</summary>
    public bool IgnoresEveryError => !ComparesPin && _all.Any(operation =>
        operation is IFieldReferenceOperation { Field: { Name: "AllFlags", ContainingType.Name: "X509VerificationFlags" } });

    public bool ComparesPin => _all.Any(test => CertificateTests.IsPinComparison(test, _scope));

    /// <summary>The certificate goes to code that cannot be seen, or is checked against a private root.</summary>
    public bool MayPin => ComparesPin || Mentions("CustomTrustStore") || Mentions("ExtraStore") || _all.Any(HandsCertificateOn);

    public bool FailsOpen =>
        AcceptsOnError || !Run(chainIsGood: true, pinMatches: false).HasFlag(Outcome.Refuses)
        || Run(chainIsGood: true, pinMatches: false, hasNoPins: true) == Outcome.Accepts;

    public bool SkipsChain => Run(chainIsGood: false, pinMatches: true) == Outcome.Accepts || !(Mentions("Build") || _all.Any(HeedsErrors));

    public bool TrustsSentCertificates => _all.OfType<IPropertyReferenceOperation>().Any(store =>
        store.Property.Name == "ExtraStore"
            && store.Parent is not IInvocationOperation { TargetMethod.Name: "Add" or "AddRange" or "Clear" });

    private bool AcceptsOnError => _all.OfType<ICatchClauseOperation>().SelectMany(handler => handler.Descendants())
        .Any(exit => exit is IReturnOperation { ReturnedValue.ConstantValue.Value: true });

    public static CertificateCheck? Of(Value callback, Scope scope) =>
        callback is { Step: Step.Callback, Symbol: IMethodSymbol { ReturnsVoid: false } method }
            ? Of(method, scope, (scope.Project.OperationAt(callback.Site) as IAnonymousFunctionOperation)?.Body)
            : null;

    public static CertificateCheck? Of(IMethodSymbol method, Scope scope, IOperation? code = null) =>
        (code ?? scope.CodeOf(method)) is { } found ? new CertificateCheck(method, found, scope) : null;

    private Outcome Run(bool? chainIsGood, bool? pinMatches, bool? hasNoPins = null) =>
        new CallbackRun(_callback, chainIsGood, pinMatches, _scope, hasNoPins).Of(_code);

    private bool Mentions(string member) => _all.Any(operation => Call.NameOf(operation, out _) == member);

    private bool HandsCertificateOn(IOperation operation) =>
        operation is IInvocationOperation or IInvalidOperation && operation.Type?.SpecialType != SpecialType.System_Void
        && Call.From(operation) is { Name: not "Build" } call && (call.Target is null || _scope.CodeOf(call.Target) is null)
        && call.Arguments.Any(argument => argument.Value.Type?.Name.StartsWith("X509", StringComparison.Ordinal) == true);

    private bool HeedsErrors(IOperation read) => read is IParameterReferenceOperation { Type.Name: "SslPolicyErrors" }
        && !read.Ancestors().Select(Call.From).OfType<Call>().Any(call => _scope.Project.Catalog.Find(call)?.Acts == Act.Log);
}
