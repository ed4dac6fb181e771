using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;
using Sealwright.Analyzers.Index;

namespace Sealwright.Analyzers.Rules;

/// <summary>SEAL010: a broken cipher, a short key pair or a short authentication tag.</summary>
internal sealed class WeakAlgorithmRule() : Rule(Descriptors.WeakAlgorithm, Act.Configure)
{
    private const int LeastModulusBits = 2048;
    private const int LeastCurveBits = 224;
    private const int LeastTagBytes = 12;

    private static readonly string[] Imports =
        ["FromXmlString", "ImportParameters", "ImportCspBlob", "ImportFromPem", "ImportRSAPublicKey", "ImportRSAPrivateKey"];

    public override IEnumerable<Finding> Check(Use use, Scope scope) => Ciphers(use).Concat(KeyPairs(use, scope)).Concat(Tags(use));

    private static IEnumerable<Finding> Ciphers(Use use) =>
        from algorithm in (use.Value.Own(Slot.Algorithm) ?? use.Value.Own(Slot.Transformation)) is null ? [] : use.Value.Algorithms()
        where algorithm.Name is Settings.Des or Settings.TripleDes or Settings.Rc2 or Settings.Rc4 or Settings.Blowfish
        let problem = $"{algorithm.Name} is an outdated cipher that can be broken. Use AES-GCM, as Envelope.Seal does"
        select Found(problem, algorithm.Source, cause: (use.Type, algorithm.Name));

    private static IEnumerable<Finding> KeyPairs(Use use, Scope scope) =>
        from size in (use.Value.Own(Slot.KeyBits) ?? use.Value.Own(Slot.Options)?[Slot.KeyBits]).Constants()
        let algorithm = use.Value.Algorithms().Only()
        let bits = size.Number ?? BitsInName(size.Literal as string)
        where bits > 0 && bits < LeastBits(algorithm) && IsGenerated(size, use, scope)
        let problem = $"A {bits}-bit {algorithm} key is short enough to be broken. Use {LeastBits(algorithm)} bits or more"
        select Found(problem, size, cause: (use.Type, algorithm));

    private static IEnumerable<Finding> Tags(Use use) =>
        from bytes in TagSizes(use.Value).Take(2)
        where bytes is > 0 and < LeastTagBytes && use.Sink.Call.Member?.ContainingType.Name != "AesCcm"
        select Found($"A {bytes}-byte authentication tag is short enough to be forged. Use 16 bytes", use.Sink.Value, cause: use.Type);

    private static IEnumerable<long> TagSizes(Value call) =>
        [.. call.Own(Slot.TagBytes).Numbers(), .. call.Own(Slot.Tag).Sizes(), .. call.Own(Slot.TagBits).Numbers().Select(bits => bits / 8)];

    private static int LeastBits(string? algorithm) => algorithm switch
    {
        Settings.Rsa or Settings.Dsa => LeastModulusBits,
        Settings.EllipticCurve => LeastCurveBits,
        _ => 0,
    };

    private static long? BitsInName(string? curve)
    {
        string digits = string.Concat((curve ?? string.Empty).SkipWhile(c => !char.IsDigit(c)).TakeWhile(char.IsDigit));
        return long.TryParse(digits, out long bits) && bits >= 100 ? bits : null;
    }

    // The size that an object is made with means nothing once it imports a key or is given another size.
    private static bool IsGenerated(Value size, Use use, Scope scope)
    {
        if (use.Value.Own(Slot.Options) is not null)
        {
            return true;
        }

        // An object with only the default size is mostly made to be loaded, so its own key has to be seen in use.
        IOperation creation = use.Sink.Operation;
        bool isDefault = size.Site == creation.Syntax;
        if (MayImportElsewhere(creation) || (isDefault && !IsOnlyUsedHere(creation, scope)))
        {
            return false;
        }

        Value[] states = [.. scope.LaterStates(use)];
        return states.All(state => state[Slot.Inner] is null)
            && states.Any(state => state[Slot.KeyBits].Constants().Any(later => later.Site == size.Site));
    }

    private static bool MayImportElsewhere(IOperation creation) =>
        Tracer.HolderOf(creation) is not ILocalSymbol && creation is not IAssignmentOperation
        && Imports.Any(import => TreeWords.Of(creation.Syntax.SyntaxTree).Names(import).Any());

    private static bool IsOnlyUsedHere(IOperation creation, Scope scope)
    {
        if (creation.Consumer() is IReturnOperation && Body.OwnerOf(creation) is IMethodSymbol factory)
        {
            return scope.Project.Callers(factory) is { Count: > 0 } callers
                && callers.All(call => call.Operation.Consumer() is not IReturnOperation && IsOnlyUsedHere(call.Operation, scope));
        }

        IReadOnlyList<IOperation> reads = Tracer.HolderOf(creation) is { } holder ? scope.Project.BodyOf(creation).References(holder) : [];
        return reads.Any(read => read.Parent is IInvocationOperation)
            && !reads.Any(read => read.Parent is IArgumentOperation or IConversionOperation or IInvalidOperation);
    }
}
