using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;
using Sealwright.Analyzers.Index;
using Sealwright.Analyzers.Rules;

namespace Sealwright.Analyzers.Reporting;

/// <summary>
/// Decides from a call's own arguments whether it deserves a full trace, or its helper's summary. A large program sends
/// requests and calls its checksum helpers from everywhere, and nearly always with nothing that a rule could object to.
/// </summary>
internal sealed class Screening(Analysis analysis)
{
    private const int ShortestText = 4;

    private static readonly string[] TellingStems = ["assw", "sign", "Sign", "mac", "Mac", "MAC", @"\0"];
    private static readonly char[] MarksOfHostOrCredential = [':', '='];

    private readonly Dictionary<SyntaxNode, bool> _hasTellingNames = [];

    private Tracer NearTracer => analysis.TracerFor(Family.Network);

    public bool Passes(IOperation operation, Family family, Scope scope)
    {
        if (family == Family.Preferences || family == Family.Local)
        {
            return true;
        }

        if (!MayBeAct(operation, family) || Call.From(operation) is not { } call)
        {
            return false;
        }

        if (analysis.Project.Catalog.FindActing(operation) is { } api)
        {
            return api.Acts != Act.Request || call.Arguments.Any(argument => MayBeFaultyAddress(argument, scope));
        }

        if (family == Family.Crypto)
        {
            return !OnlyHandsOnPassword(call, scope.Vocabulary);
        }

        return family == Family.Network
            ? Carried(call, family).Any(argument => HasFixedPart(argument) && !IsSoundAddress(argument, scope))
            : MayMisuseDigest(call, scope.Vocabulary);
    }

    private static bool IsGivenCount(Call call) =>
        call.Arguments.Any(argument => Types.IsNumber(argument.Value.Type) && argument.Value.Syntax.Code().Contains(nameof(string.Length)));

    private bool MayBeAct(IOperation operation, Family family) => Call.NameOf(operation, out Access access) is { } name
        && ((ApiCatalog.ActsOf(name, access) & family.Acts) != 0 || (analysis.Project.Carriers.FamiliesOf(name) & family.Bit) != 0);

    private IEnumerable<Argument> Carried(Call call, Family family)
    {
        Positions carried = analysis.Uses.CarriedBy(call, family);
        return call is { Target: { IsExtensionMethod: true } extension, Receiver: { } receiver }
            ? call.Arguments.Append(new(receiver, extension.Parameters[0], -1)).Where(argument => carried.Has(argument.Position + 1))
            : call.Arguments.Where(argument => carried.Has(argument.Position));
    }

    private string[] OutlinesOf(Argument address)
    {
        Value value = NearTracer.Trace(address.Value);
        return [.. (value[Slot.Address] ?? value).Outlines()];
    }

    // A path alone shows no host, and holds no credential.
    private bool MayBeFaultyAddress(Argument argument, Scope scope) =>
        !argument.IsDefault && !Types.IsScalar(argument.Value.Type)
        && OutlinesOf(argument).Any(text => text.IndexOfAny(MarksOfHostOrCredential) >= 0) && !IsSoundAddress(argument, scope);

    private bool IsSoundAddress(Argument argument, Scope scope) =>
        !scope.ChecksPinning && OutlinesOf(argument) is { Length: > 0 } addresses && addresses.All(address =>
            address.StartsWith("https://", StringComparison.Ordinal) && !CredentialText.InAddress(address, scope.Vocabulary).Any());

    // A default is judged in the helper itself, unless that is private: then it counts only where a call takes it.
    private bool HasFixedPart(Argument argument) =>
        (!argument.IsDefault || argument.Parameter?.ContainingSymbol.DeclaredAccessibility == Accessibility.Private)
        && NearTracer.Trace(argument.Value).Trail().Any(step => step.Step switch
        {
            Step.Constant => step.Literal is string { Length: >= ShortestText } || step.Type?.TypeKind == TypeKind.Enum,
            Step.Callback or Step.Object => true,
            _ => false,
        });

    // A login hands what was typed down through many layers. Each knows it for a password, so none has news for the next.
    // What a helper gives back may be a hash, though, which its caller can go on to misuse.
    private bool OnlyHandsOnPassword(Call call, Vocabulary vocabulary) =>
        !Types.IsText(call.Operation.Type) && !Types.IsBytes(call.Operation.Type)
        && Carried(call, Family.Crypto).ToArray() is { Length: > 0 } carried
        && carried.All(argument => vocabulary.Of(argument.Parameter?.Name) == Meaning.Password)
        && carried.Select(argument => analysis.Tracer.Trace(argument.Value)).All(passed =>
            passed.Trail(Origins.IsTransparent).Any(step => vocabulary.Of(step.Name) == Meaning.Password)
            && passed.Paths().All(path => path.IsBlank() || path is { Step: Step.Parameter or Step.Unknown, Api: null }));

    private bool MayMisuseDigest(Call call, Vocabulary vocabulary) =>
        !analysis.Uses.CarriedBy(call, Family.Digests).IsEmpty
        && (MayBeKeyed(call) || IsGivenCount(call) || HasTellingNames(call.Operation, vocabulary));

    private bool MayBeKeyed(Call call) => !analysis.Uses.CarriedBy(call, Family.Crypto).IsEmpty
        || analysis.Project.Implementations(call.Target!).SelectMany(helper => helper.DeclaringSyntaxReferences)
            .Any(declaration => TreeWords.Of(declaration.SyntaxTree).Touches(Family.Crypto.Bit));

    // A hash with no key matters only for a password, a secret, a signature or a terminator, and the code around it shows those.
    private bool HasTellingNames(IOperation call, Vocabulary vocabulary)
    {
        SyntaxNode member = Members.RootOf(call.Syntax) ?? call.Syntax;
        if (!_hasTellingNames.TryGetValue(member, out bool hasAny))
        {
            string code = member.Code();
            _hasTellingNames[member] = hasAny = Array.Exists(TellingStems, code.Contains) || vocabulary.NamesSecretIn(code);
        }

        return hasAny;
    }
}
