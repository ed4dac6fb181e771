using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;

namespace Sealwright.Analyzers.Rules;

/// <summary>SEAL002: the length of a key, an IV or an input is not the length of its bytes.</summary>
internal sealed class KeyLengthRule() : Rule(Descriptors.KeyLength, Act.Configure | Act.Start | Act.Transform | Act.Digest)
{
    private static readonly HashSet<string> Bcrypt = Words.Set("bcrypt");
    private static readonly Dictionary<string, int[]> KeySizes = new()
    {
        [Settings.Aes] = [16, 24, 32],
        ["CHACHA20"] = [32],
        [Settings.Des] = [8],
        [Settings.TripleDes] = [16, 24],
    };

    public override IEnumerable<Finding> Check(Use use, Scope scope)
    {
        Finding?[] findings =
        [
            WrongKey(use.Given(Slot.Key), use),
            use.Does(Act.Transform | Act.Digest) ? WrongInput(use.Value.Own(Slot.Data), use) : null,
            use.Does(Act.Start) ? WrongIv(use.Value[Slot.Iv], use) : null,
        ];
        return findings.OfType<Finding>();
    }

    private static Finding? WrongKey(Value? key, Use use)
    {
        Value? count = use.Value.Own(Slot.KeyCount);
        return Miscounted("key", key, count) ?? Terminated("key", key, count, use) ?? Fitted("key", key, use)
            ?? (count is null ? WrongKeySize(key, use) : null);
    }

    // An input that is fed in pieces may end each with a separator, and bcrypt prescribes the terminator.
    private static Finding? WrongInput(Value? data, Use use)
    {
        Value? count = use.Value.Own(Slot.Count);
        Finding? terminated = use.Api.ChangesReceiver ? null : Terminated("input", data, count, use);
        return Miscounted("input", data, count)
            ?? (terminated is null || use.Chain.Any(place => Words.HasAny(place.Names, Bcrypt)) ? null : terminated);
    }

    private static Finding? WrongIv(Value? iv, Use use)
    {
        if (iv is null || use.Value.Modes().Only() is null or Settings.Ecb)
        {
            return null;
        }

        Finding? finding = WrongIvSize(iv, use);
        if (finding is null && !IsPartOfKey(iv, use.Value[Slot.Key]))
        {
            finding = Terminated("IV", iv, use.Value.Own(Slot.Count), use) ?? Fitted("IV", iv, use);
        }

        return finding is null ? null : finding with { Place = use.Value.Giver(Slot.Iv)?.Site };
    }

    private static Finding? Miscounted(string noun, Value? bytes, Value? count)
    {
        if (bytes is null || count is null)
        {
            return bytes.Paths().Where(path => path.Step == Step.Cut && path.Own(Slot.Size) is not null)
                .Select(slice => Miscounted(noun, slice.Own(Slot.Data), slice.Own(Slot.Size)))
                .FirstOrDefault(finding => finding is not null);
        }

        bool isText = bytes.Trail(step => step.IsTransparent()).Any(step => step.Step == Step.Encode || Types.IsText(step.Type));
        if (isText && Lengths.IsLengthPlusOne(count))
        {
            return Found($"The length given for the {noun} counts a terminator, which no other platform will include", count.Bare);
        }

        return count.Paths().FirstOrDefault(path => Lengths.CountsCharacters(path, bytes)) is { } characters
            ? Found($"The {noun}'s length is counted in characters, not in bytes, so part of it is left out", characters)
            : null;
    }

    private static Finding? Terminated(string noun, Value? bytes, Value? count, Use use)
    {
        if (bytes?.Paths().FirstOrDefault(Lengths.EndsWithTerminator) is not { } terminated)
        {
            return null;
        }

        bool isReadWhole = count.Paths().All(path => path.Step == Step.Length && path.Own(Slot.Data)?.IsSameAs(bytes) == true);
        string problem = $"The {noun} keeps a C string's terminator, so it differs from the same text on any other platform";
        return isReadWhole ? Found(problem, terminated, cause: use.Operation) : null;
    }

    private static Finding? Fitted(string noun, Value? bytes, Use use)
    {
        string problem =
            $"The {noun} is text that is padded or cut to fit, so different texts give the same {noun} and much of it is guessable";
        return bytes.Trail(IsCopy).FirstOrDefault(step => Lengths.ChangesSize(step) && IsKeyText(step)) is { } fitting
            ? Found(problem, fitting, cause: use.Type)
            : null;
    }

    private static bool IsCopy(Value step) =>
        step.IsTransparent() || step.Step is Step.Encode or Step.Cut or Step.Pad or Step.Filled or Step.Join;

    // The digits of a hash or of a random value are text too, but cutting them is not this mistake.
    private static bool IsKeyText(Value fitting) => fitting.Trail(IsCopy).Any(IsText) && !fitting.Trail().Any(IsKeyMaterial);

    private static bool IsText(Value step) =>
        step.Step == Step.Encode || step.Type?.SpecialType == SpecialType.System_String || step.Name is "PadRight" or "PadLeft";

    private static bool IsKeyMaterial(Value step) =>
        step.Step is Step.Hash or Step.Mac or Step.PasswordKdf or Step.KeyKdf or Step.SecureRandom or Step.FromBase64 or Step.FromHex;

    private static Finding? WrongKeySize(Value? key, Use use) =>
        use.Value.Algorithms().Only() is { } algorithm && KeySizes.TryGetValue(algorithm, out int[] sizes)
        && key.Paths().FirstOrDefault(path => path.Size() is > 0 and var size && !sizes.Contains((int)size)) is { } wrong
            ? Found($"The key is {wrong.Size()} bytes long, which {algorithm} rejects", wrong, cause: use.Type)
            : null;

    private static Finding? WrongIvSize(Value iv, Use use)
    {
        long? needed = (use.Value.Modes().Only(), use.Value.Algorithms().Only()) switch
        {
            (Settings.Aead, _) when use.Sink.Call.Member?.ContainingType?.Name is "AesGcm" or "ChaCha20Poly1305" => 12,
            (Settings.Cbc, Settings.Aes) when use.Value.Giver(Slot.Size) is null => 16,
            (Settings.Cbc, Settings.Des or Settings.TripleDes or Settings.Rc2) => 8,
            _ => null,
        };

        // .NET Framework cuts an over-long IV that is passed to CreateEncryptor, so only a short one is sure to fail there.
        bool mayBeLonger = use.Value.Own(Slot.Iv) is not null && !use.Does(Act.Transform);
        Value? wrong = iv.Paths()
            .FirstOrDefault(path => path.Size() is > 0 and var size && (size < needed || (size > needed && !mayBeLonger)));
        return wrong is null
            ? null
            : Found($"The IV is {wrong.Size()} bytes long, where the cipher needs {needed}", wrong, cause: use.Type);
    }

    // That is SEAL004's to report.
    private static bool IsPartOfKey(Value iv, Value? key) =>
        iv.Trail(IsCopy).Any(part => part.Step != Step.Constant && part.Api is null && key.Trail(IsCopy).Any(part.IsSameAs));
}
