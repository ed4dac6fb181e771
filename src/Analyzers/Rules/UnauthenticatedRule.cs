using Microsoft.CodeAnalysis.CSharp.Syntax;
using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;

namespace Sealwright.Analyzers.Rules;

/// <summary>SEAL009: data is encrypted in a mode that hides it, with no MAC to show that it is unchanged.</summary>
internal sealed class UnauthenticatedRule() : Rule(Descriptors.Unauthenticated, Act.Start)
{
    private const int MostCallerLevels = 2;
    private const string MacType = "System.Security.Cryptography.KeyedHashAlgorithm";

    private static readonly HashSet<string> MacWords = Words.Set("mac hmac");
    private static readonly HashSet<string> FileWords = Words.Set("file");

    public override IEnumerable<Finding> Check(Use use, Scope scope)
    {
        if (BareMode(use.Value) is { } mode && IsDecidedHere(use, scope)
            && !IsAuthenticated(use, scope) && !Primitives.IsBuildingBlock(use, scope))
        {
            yield return Found(
                $"{mode} encryption has no MAC here, so the data can be changed unnoticed, and often decrypted through its error messages",
                use.Sink.Value,
                cause: use.Inner is null ? null : use.Type);
        }
    }

    // A helper that decides the mode has answered for it. A constructor that only readies a cipher does not show how it is used.
    private static bool IsDecidedHere(Use use, Scope scope) =>
        use.Inner is null || (BareMode(use.Inner.Value) is null && !scope.Project.BodyOf(use.Sink.Operation).RunsOnce);

    private static string? BareMode(Value cipher) => cipher.Encrypts() && !cipher.Modes().Has(Settings.Ecb)
        ? cipher.Modes().Select(mode => mode.Name)
            .FirstOrDefault(name => name is Settings.Cbc or Settings.Cfb or Settings.Ofb or Settings.Ctr)
        : null;

    private static bool IsAuthenticated(Use use, Scope scope) =>
        use.Chain.Any(place => MacsIn(scope.Project.BodyOf(place.Operation), scope).Any(MayCoverCiphertext))
        || use.Chain.Any(place => MacsIn(place.Type, scope).Any(mac => CoversOutputOf(use.Sink, mac.Value)))
        || IsAuthenticatedByHelper(use.Operation, scope) || IsHandedOutBesideMac(use, scope)
        || IsAuthenticatedByCaller(use.Owner, MostCallerLevels, scope);

    // A type that hands out both an encryptor and a MAC leaves it to its callers to put them together.
    private static bool IsHandedOutBesideMac(Use use, Scope scope) =>
        use is { Type: { } factory, Owner: IMethodSymbol { ReturnType.Name: "ICryptoTransform" } }
        && scope.Analysis.Once(factory, () =>
            factory.GetMembers().OfType<IMethodSymbol>().Any(method => scope.Project.Catalog.Is(method.ReturnType, MacType)));

    // The ciphertext may reach a helper's MAC inside an object or a field, where no argument shows it.
    private static bool IsAuthenticatedByHelper(IOperation encryption, Scope scope) =>
        LastCallOfMacHelper(scope.Project.BodyOf(encryption), scope) > encryption.Syntax.SpanStart;

    private static int? LastCallOfMacHelper(Body body, Scope scope) => scope.Analysis.Once(body, () =>
        body.Calls.Where(call => Call.TargetOf(call) is IMethodSymbol helper && (NamesMacOfFile(helper) || MakesMac(helper, scope)))
            .Max(call => (int?)call.Syntax.SpanStart));

    // No trace follows the ciphertext into a file and out again.
    private static bool NamesMacOfFile(IMethodSymbol helper) => Words.HasAny(helper.Name, MacWords) && Words.HasAny(helper.Name, FileWords);

    private static bool MakesMac(IMethodSymbol helper, Scope scope) =>
        scope.Project.RootOf(Call.Declared(helper)) is { } root && scope.Project.Carriers.Reaches(root, Family.Digests)
        && scope.Project.BodyAt(root) is { } body && scope.Uses.In(body, Act.Digest)
            .Any(mac => mac.Value.Step == Step.Mac && (MayCoverCiphertext(mac.Value) || IsOverObject(mac.Value)));

    private static bool IsOverObject(Value mac) =>
        mac[Slot.Data].ReadableTrail().Any(step => step is { Symbol: IFieldSymbol or IPropertySymbol, Site: MemberAccessExpressionSyntax }
            && Types.IsBytes(step.Type));

    private static bool IsAuthenticatedByCaller(ISymbol? owner, int levels, Scope scope)
    {
        if (levels == 0 || owner is not IMethodSymbol method || !scope.Project.Carriers.HasAny(Family.Digests))
        {
            return false;
        }

        return (scope.Project.Callers(method) ?? []).Select(call => call.Operation).Any(call =>
            MacsIn(scope.Project.BodyOf(call), scope).Any(mac => MayCoverResultOf(call, mac))
            || (method.DeclaredAccessibility != Accessibility.Public && IsAuthenticatedByHelper(call, scope))
            || IsAuthenticatedByCaller(Body.OwnerOf(call), levels - 1, scope));
    }

    private static IEnumerable<Use> MacsIn(INamedTypeSymbol? type, Scope scope) =>
        scope.Uses.In(type, Act.Digest).Where(use => use.Value.Step == Step.Mac);

    private static Value[] MacsIn(Body body, Scope scope) => scope.Analysis.Once(body, () =>
        scope.Uses.In(body, Act.Digest).Where(use => use.Value.Step == Step.Mac)
            .Concat(scope.Uses.In(body, Act.Sign))
            .Concat(scope.Uses.In(body, Act.Transform).Where(use => use.Value.IsMac()))
            .Select(use => use.Value).ToArray());

    // A MAC over nothing but parameters and constants is over the plaintext, or derives a key.
    private static bool MayCoverCiphertext(Value mac) => mac[Slot.Data] is not { } data || data.ReadableTrail()
        .Any(step => step.Step is Step.Cipher or Step.Unknown || step.Type?.Name.EndsWith("Stream", StringComparison.Ordinal) == true);

    // A MAC that is only asked for its result was fed where the trace does not show.
    private static bool MayCoverResultOf(IOperation call, Value mac) => mac.Api?.Inputs.IsEmpty == true
        || mac[Slot.Data].ReadableTrail().Any(step => step.Site == call.Syntax || step.Step == Step.Cipher || Types.IsStream(step.Type));

    private static bool CoversOutputOf(Use start, Value mac) =>
        mac[Slot.Data].ReadableTrail().Any(step => step.Step == Step.Cipher && step.Giver(Slot.Direction)?.Site == start.Operation.Syntax);
}
