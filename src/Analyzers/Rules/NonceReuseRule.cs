using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;

namespace Sealwright.Analyzers.Rules;

/// <summary>SEAL004: data is encrypted with an IV or nonce that repeats under its key.</summary>
internal sealed class NonceReuseRule() : Rule(Descriptors.NonceReuse, Act.Start | Act.Transform)
{
    public override IEnumerable<Finding> Check(Use use, Scope scope)
    {
        Value cipher = use.Value;
        if (!cipher.Encrypts() || cipher.IsRsa() || cipher.Modes().Only() == Settings.Ecb)
        {
            yield break;
        }

        Value key = cipher.KeyOf();
        Value? iv = cipher[Slot.Iv];
        Finding? finding = use.Does(Act.Start) ? NeverNew(iv, key, use, scope) : KeptEncryptor(use, iv, key);

        // Any IV will do under a key that is new for each message.
        if (finding is not null && (IsNew(key) || IsNew(scope.Tracer.Close(key, use.Type))))
        {
            finding = null;
        }

        finding ??= iv is null ? null : Repeated(use, iv, key, scope);
        if (finding is not null && !Primitives.IsBuildingBlock(use, scope) && !IsAlwaysGivenEcb(cipher, scope))
        {
            yield return finding with { Cause = finding.Cause ?? use.Type, Place = cipher.Giver(Slot.Iv)?.Site };
        }
    }

    private static bool IsAlwaysGivenEcb(Value cipher, Scope scope) =>
        cipher[Slot.Mode] is null && scope.Tracer.Close(cipher).Modes().Only() == Settings.Ecb;

    private static Finding Repeats(Value? iv, Value source, string how, object? cause = null) =>
        Found($"The {Called("IV", iv.VariableOf(source))} {how}, so messages under one key give each other away", source, cause);

    private static Finding? NeverNew(Value? iv, Value key, Use use, Scope scope) =>
        Missing(iv, use) ?? Constant(iv) ?? FromKey(iv, key) ?? (RunsOncePerObject(use, iv, scope) ? null : Kept(iv));

    private static Finding? Missing(Value? iv, Use use)
    {
        // CommonCrypto, BouncyCastle and PCLCrypto take zeros for an IV that they are not given.
        bool isLeftOut = iv is null
            ? use.Value.Own(Slot.Inner)?.Bare.Type?.Name == "KeyParameter" || use.Api.Types.Any(IsPclCrypto)
            : iv.Bare is { Step: Step.Constant, Literal: null } or { Name: "Zero" }
                && use.Api.Types.Any(type => type == Api.Native || IsPclCrypto(type));
        return isLeftOut && use.Value.Modes().Has(Settings.Cbc, Settings.Cfb, Settings.Ofb)
            ? Repeats(null, use.Value, "is left out and so all zeros")
            : null;
    }

    private static bool IsPclCrypto(string type) => type.StartsWith("PCLCrypto.", StringComparison.Ordinal);

    private static Finding? Constant(Value? iv) => iv.Sources(IsConstant).FirstOrDefault() switch
    {
        null => null,
        { Step: Step.Zeroed } zeros => Repeats(iv, zeros, "is all zeros", cause: zeros.Site),
        { Step: Step.Constant } constant => Repeats(iv, constant, "is a constant", cause: constant.Site),
        var derived => Repeats(iv, derived, "comes from a fixed salt"),
    };

    private static bool? IsConstant(Value step) => step.Step switch
    {
        Step.Constant or Step.Zeroed => true,
        Step.PasswordKdf => step[Slot.Salt] is { } salt && (salt.IsFixed() || salt.Bare.IsBlank() || IsMadeOf(salt, step[Slot.Password])),
        _ => null,
    };

    private static Finding? FromKey(Value? iv, Value key)
    {
        // A kept cipher's key and IV go by one name, though each was drawn on its own.
        bool isDrawnApart = iv?.Bare.Step == Step.SecureRandom && iv.Bare != key.Bare;
        return !isDrawnApart && IsMadeOf(iv, key) ? Repeats(null, iv!.Bare, "is made from the key") : null;
    }

    private static bool IsMadeOf(Value? value, Value? key)
    {
        Value[] secrets = [.. key.Trail(step => !IsSupplied(step)).Where(step => IsSupplied(step) && MayBeSecret(step))];

        // With several inputs to the key, one of them may well be new for each message.
        return secrets.Length > 0 && secrets.All(secrets[0].IsSameAs)
            && value.Sources(step => IsLiteral(step) || step.IsSameAs(secrets[0]) ? true : null).Any(source => !IsLiteral(source));
    }

    private static bool IsSupplied(Value step) =>
        step.Step is Step.Parameter or Step.Stored or Step.Setting || (step.Step == Step.Unknown && step != Value.Unknown);

    private static bool MayBeSecret(Value step) => !Types.IsScalar(step.Type) && !step.IsFixed();

    private static bool IsLiteral(Value step) => step.Step is Step.Constant or Step.Zeroed;

    // A constructor that starts the cipher itself makes one message with its object's IV.
    private static bool RunsOncePerObject(Use use, Value? iv, Scope scope) => scope.Project.BodyOf(use.Operation).RunsOnce
        && !iv.Trail().Any(step => step is { Step: Step.Setting } or { Step: Step.Stored, Symbol.IsStatic: true });

    private static Finding? Kept(Value? iv) => iv.Sources(IsKept).FirstOrDefault() switch
    {
        null => null,
        { Step: Step.Setting } setting => Repeats(iv, setting, "is a setting that never changes"),
        var member => Repeats(iv, member, "is set once and used for every message"),
    };

    private static bool? IsKept(Value step) => step.Step switch
    {
        Step.Stored or Step.Setting => true,
        Step.PasswordKdf => step[Slot.Salt].Sources(IsKept).Any(),
        _ => IsConstant(step),
    };

    private static Finding? KeptEncryptor(Use use, Value? iv, Value key)
    {
        bool isKept = use.Value[Slot.Direction].Trail(step => step.IsName).Any(step => step.Step == Step.Stored);
        return isKept && iv is not null && EndsMessage(use) && Constant(iv) is null && !IsNew(key)
            ? Repeats(null, use.Value.Giver(Slot.Direction) ?? use.Value, "is fixed in an encryptor that is kept for every message")
            : null;
    }

    private static bool EndsMessage(Use use) => use.Sink.Call.Name is "TransformFinalBlock" or "CryptoStream" or "DoFinal";

    private static bool IsNew(Value key) => key.Step switch
    {
        Step.SecureRandom or Step.WeakRandom or Step.RawSecret => true,
        Step.Stored or Step.Parameter => false,
        Step.Choice => key.Data.All(IsNew),
        _ => key.Parts().Any(IsNew),
    };

    // An object that a helper set up before the loop got its key and IV then, wherever that code stands.
    private static bool AreMadeBefore(Value cipher, Value iv, Value key, SyntaxNode loop) =>
        (Repetition.IsMadeBefore(iv, loop) && Repetition.IsMadeBefore(key, loop))
        || (cipher.Own(Slot.Iv) is null && cipher.Own(Slot.Inner) is null && iv.Bare.Step == Step.SecureRandom
            && cipher.Own(Slot.Receiver) is { } algorithm && Repetition.IsMadeBefore(algorithm, loop));

    private static Finding? Repeated(Use use, Value iv, Value key, Scope scope)
    {
        if (!use.Does(Act.Start) && (!EndsMessage(use) || Constant(iv) is not null))
        {
            return null;
        }

        if (Repetition.LoopAround(use.Operation) is { } loop && AreMadeBefore(use.Value, iv, key, loop))
        {
            return Repeats(iv, iv.Bare, "is made before the loop and used on every turn");
        }

        bool isMadeHere = use.Does(Act.Start) && IsNew(iv) && !IsNew(use.Inner?.Value[Slot.Iv] ?? Value.Unknown);
        bool isSecond = isMadeHere && scope.Uses.In(scope.Project.BodyOf(use.Operation), Act.Start).Any(earlier =>
            Repetition.AlwaysRunsBefore(earlier.Operation, use.Operation) && earlier.Value.Encrypts()
            && earlier.Value[Slot.Iv]?.IsSameAs(iv) == true && earlier.Value.KeyOf().IsSameAs(key));
        return isSecond ? Repeats(iv, iv.Bare, "is used for a second message") : null;
    }
}
