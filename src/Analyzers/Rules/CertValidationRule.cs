using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Catalog.Tables;
using Sealwright.Analyzers.Flow;

namespace Sealwright.Analyzers.Rules;

/// <summary>SEAL008: a certificate or host name check can never refuse.</summary>
internal sealed class CertValidationRule() : Rule(Descriptors.CertValidation, Act.Trust)
{
    private const int MostNodes = 200;
    private const string Consequence = "so anyone on the network can pose as the server";

    public override IEnumerable<Finding> Check(Use use, Scope scope)
    {
        IEnumerable<Value> callbacks = use.Value.Own(Slot.Validator).Paths().Where(validator => AcceptsAll(validator, scope));
        IEnumerable<Value> waivers = use.Value.Own(Slot.Options).Constants()
            .Where(option => option.Literal is "None" or "Untrusted" or "InvalidName" || (option.Literal is true && IsAlwaysSet(use)));
        return
            from check in callbacks.Concat(waivers)
            where !IsSetInDebugOnly(use, scope) && !HasDebugBranch(check.Site)
            select Found($"This check accepts every certificate, {Consequence}", check, cause: check.Symbol as IMethodSymbol);
    }

    public override bool IsWorthReading(IMethodSymbol method) =>
        CertificateHooks.Owners.TryGetValue(Api.ShortName(method.Name), out string[] owners)
        && Ancestry(method.ContainingType).Any(owners.Contains);

    public override Finding? Check(IMethodSymbol method, Scope scope)
    {
        if (scope.Project.RootOf(method) is not { } code || DebugCode.Holds(code) || HasDebugBranch(code))
        {
            return null;
        }

        bool accepts = method.Name == "OnReceivedSslError"
            ? scope.Project.BodyAt(code)?.Calls.Any(AlwaysProceeds) == true
            : CertificateCheck.Of(method, scope) is { AcceptsAll: true };
        return accepts ? new Finding($"'{method.Name}' accepts every certificate, {Consequence}", code) : null;
    }

    private static bool AcceptsAll(Value validator, Scope scope) =>
        validator[Slot.Validator]?.Literal is Settings.AcceptAny
        || CertificateCheck.Of(validator, scope) is { AcceptsAll: true } or { IgnoresEveryError: true };

    // An event's handler gives its verdict by a flag, and accepts everything only if it decides nothing.
    private static bool IsAlwaysSet(Use use) => use.Sink.Call.Name != "Accept" || !use.Sink.Operation.Ancestors()
        .TakeWhile(holder => holder is not (IAnonymousFunctionOperation or ILocalFunctionOperation)).OfType<IBlockOperation>()
        .Any(block => block.Operations.Any(statement => statement is not (IExpressionStatementOperation or IReturnOperation)));

    private static bool AlwaysProceeds(IOperation call) =>
        Call.NameOf(call, out _) == "Proceed" && call.Parent?.Parent?.Parent is IMethodBodyOperation;

    // A release build may compile another answer than the one that is seen here.
    private static bool HasDebugBranch(SyntaxNode? callback) =>
        callback is { ContainsDirectives: true } && callback.DescendantNodes().Take(MostNodes).Any(DebugCode.Holds);

    private static bool IsSetInDebugOnly(Use use, Scope scope) =>
        use.Chain.Any(place => DebugCode.Holds(place.Operation.Syntax))
        || (use.Owner is IMethodSymbol helper && scope.Project.Callers(helper) is { Count: > 0 } callers
            && callers.All(call => DebugCode.Holds(call.Operation.Syntax)));

    // Names alone are compared, since the platform's assembly is often missing where this code is analysed.
    private static IEnumerable<string> Ancestry(INamedTypeSymbol? type) => type is null
        ? []
        : [.. type.Interfaces.Select(contract => contract.Name), type.BaseType?.Name ?? string.Empty, .. Ancestry(type.BaseType)];
}
