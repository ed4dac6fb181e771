using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;
using Sealwright.Analyzers.Index;

namespace Sealwright.Analyzers.Reporting;

/// <summary>
/// Decides from a call's own arguments whether it deserves its helper's summary. A large program calls
/// its download and checksum helpers from everywhere, and nearly always with nothing that a rule could object to.
/// </summary>
internal sealed class Screening(Analysis analysis)
{
    private const int ShortestText = 3;

    private static readonly string[] TellingStems = ["assw", "sign", "Sign", "mac", "Mac", "MAC", @"\0"];

    private readonly Dictionary<SyntaxNode, bool> _hasTellingNames = [];

    public bool Passes(IOperation operation, Family family, Vocabulary vocabulary)
    {
        bool isHelperCall = Call.NameOf(operation, out _) is { } name && (analysis.Project.Carriers.FamiliesOf(name) & family.Bit) != 0
            && analysis.Project.Catalog.FindActing(operation) is null;
        if (!isHelperCall || family == Family.Preferences || family == Family.Local)
        {
            return true;
        }

        if (Call.From(operation) is not { Target: not null } call)
        {
            return false;
        }

        if (family == Family.Crypto)
        {
            // What a helper gives back may be a hash, which its caller can go on to misuse.
            return Types.IsText(operation.Type) || Types.IsBytes(operation.Type)
                || Carried(call, family).ToArray() is not { Length: > 0 } carried || !carried.All(IsOnlyHandedOn);
        }

        return family == Family.Network
            ? Carried(call, family).Any(HasFixedPart)
            : !analysis.Uses.CarriedBy(call, family).IsEmpty && (MayBeKeyed(call) || IsGivenCount(call) || HasTellingNames(operation, vocabulary));

        // A login hands what was typed down through many layers. Each knows it for a password, so none has news for the next.
        bool IsOnlyHandedOn(Argument argument) => vocabulary.Of(argument.Parameter?.Name) == Meaning.Password
            && analysis.Tracer.Trace(argument.Value) is var passed
            && passed.Trail(Origins.IsTransparent).Any(step => vocabulary.Of(step.Name) == Meaning.Password)
            && passed.Paths().All(path => path.IsBlank() || path is { Step: Step.Parameter or Step.Unknown, Api: null });
    }

    private IEnumerable<Argument> Carried(Call call, Family family)
    {
        Positions carried = analysis.Uses.CarriedBy(call, family);
        bool takesReceiver = call is { Target.IsExtensionMethod: true, Receiver: not null };
        int shift = takesReceiver ? 1 : 0;
        IEnumerable<Argument> given = takesReceiver ? call.Arguments.Append(new(call.Receiver!, call.Target!.Parameters[0], -1)) : call.Arguments;
        return given.Where(argument => carried.Has(argument.Position + shift));
    }

    // A default is judged in the helper itself, unless that is private: then it counts only where a call takes it.
    private bool HasFixedPart(Argument argument) =>
        (!argument.IsDefault || argument.Parameter?.ContainingSymbol.DeclaredAccessibility == Accessibility.Private)
        && analysis.TracerFor(Family.Network).Trace(argument.Value).Trail().Any(step => step.Step switch
        {
            Step.Constant => step.Literal is string { Length: > ShortestText } || step.Type?.TypeKind == TypeKind.Enum,
            Step.Callback or Step.Object => true,
            _ => false,
        });

    private static bool IsGivenCount(Call call) =>
        call.Arguments.Any(argument => Types.IsNumber(argument.Value.Type) && argument.Value.Syntax.Code().Contains(nameof(string.Length)));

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
