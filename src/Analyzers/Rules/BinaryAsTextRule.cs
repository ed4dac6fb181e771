using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;
using Sealwright.Analyzers.Index;

namespace Sealwright.Analyzers.Rules;

/// <summary>SEAL022: random-looking bytes are read as text, or free text is squeezed into ASCII, and either loses data.</summary>
internal sealed class BinaryAsTextRule() : Rule(Descriptors.BinaryAsText, Act.Decode | Act.Transform | Act.Digest)
{
    private static readonly HashSet<string> LossyEncodings = Words.Set("utf8 ascii unicode bigendianunicode utf32 utf7 default");
    private static readonly HashSet<string> AsciiWords =
        Words.Set("key secret token hex base nonce salt iv id timestamp date hash hashed digest url uri label info");

    public override bool IsWorthTracing(IOperation call, Vocabulary vocabulary) =>
        TreeWords.Of(call.Syntax.SyntaxTree).Touches(Family.Crypto.Bit | Family.Digests.Bit)
        || call.Descendants().Any(part => Call.NameOf(part, out _) is { } name && vocabulary.Of(name) == Meaning.Protected);

    public override IEnumerable<Finding> Check(Use use, Scope scope) => use.Does(Act.Decode) ? BytesAsText(use.Value) : TextAsAscii(use);

    private static IEnumerable<Finding> BytesAsText(Value decoding)
    {
        Value? bytes = decoding.Own(Slot.Data);
        if (decoding.EncodingName() is not { } encoding || !LossyEncodings.Contains(encoding) || IsReworked(bytes))
        {
            return [];
        }

        return bytes.Trail(step => IsPart(step) || step.Step == Step.Join).Select(BinaryNoun).OfType<string>()
            .Select(noun => Found($"{noun} is read as if it were text, so every byte that is not valid text is lost for good", decoding));
    }

    private static string? BinaryNoun(Value source) => source.Step switch
    {
        Step.Cipher when source.Encrypts() && !source.Decrypts() => "Ciphertext",
        Step.Hash or Step.Mac or Step.Signature or Step.PasswordKdf or Step.KeyKdf => "A digest",
        Step.SecureRandom when source.Name is null or "GetBytes" or "GetNonZeroBytes" or "Fill" or "NextBytes" => "Random data",
        _ => null,
    };

    private static bool IsPart(Value step) => step.IsTransparent() || step.Step is Step.Cut or Step.Filled;

    // Bytes that are then decrypted or mapped onto an alphabet in place are text after all.
    private static bool IsReworked(Value? bytes) =>
        bytes.Trail(IsPart).Any(step => step.Step == Step.Compute || (step.Step == Step.Cipher && step.Decrypts()));

    private static IEnumerable<Finding> TextAsAscii(Use use)
    {
        const string Problem = "Text is encoded as ASCII before it is protected, so every other character turns into a question mark";
        bool protects = use.Value.Step == Step.Mac || (use.Does(Act.Transform) && use.Value.Encrypts());
        return
            from encoding in protects ? use.Value.Own(Slot.Data).Paths() : []
            where encoding.Step == Step.Encode && encoding.EncodingName() is "ascii" or "usascii"
            let text = encoding.Own(Slot.Data)
            where IsFreeText(text) && !IsLeftToCallers(text, use)
            select Found(Problem, encoding, cause: use.Type);
    }

    // All the callers of a private helper are in sight, so what they pass decides.
    private static bool IsLeftToCallers(Value? text, Use use) =>
        use.Owner?.DeclaredAccessibility == Accessibility.Private && text?.Bare.Step == Step.Parameter;

    private static bool IsFreeText(Value? text) => text.Trail(step => (step.IsTransparent() || step.Step == Step.Join) && !IsAscii(step))
        .Any(step => ComesFromOutside(step) && !IsAscii(step));

    private static bool ComesFromOutside(Value step) =>
        step.Step is Step.Parameter or Step.Unknown or Step.Decode
        && step != Value.Unknown && step.Symbol is not IMethodSymbol { Name: not "ReadToEnd" };

    // Escaped text and digits are ASCII already, and so is what is named as a key or an identifier.
    private static bool IsAscii(Value step) => Types.IsScalar(step.Type) || step.Type?.Name == nameof(Guid)
        || step.Name is "EscapeDataString" or "UrlEncode" || (step.Api is null && Words.HasAny(step.Name, AsciiWords));
}
