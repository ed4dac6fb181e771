using Microsoft.CodeAnalysis.CSharp.Syntax;
using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;

namespace Sealwright.Analyzers.Rules;

/// <summary>SEAL005: the two sides of a format disagree, or its padding cannot be removed without losing data.</summary>
internal sealed class PaddingMismatchRule() : Rule(Descriptors.PaddingMismatch, Act.Configure | Act.Start)
{
    private const int SmallestBlock = 8;

    private static readonly HashSet<string> Trimmers =
        Words.Set("TrimEnd Trim Replace TakeWhile SkipWhile Where FindLastIndex LastIndexOfAnyExcept");

    public override IEnumerable<Finding> Check(Use use, Scope scope)
    {
        Finding? finding = PaddedStream(use) ?? ZeroPadded(use, scope)
            ?? (use.Does(Act.Start) && use.Value.Decrypts() ? Disagreement(use, scope) ?? TrimmedByHand(use, scope) : null);
        return finding is null ? [] : [finding with { Cause = use.Type }];
    }

    // The BCL's own CFB and OFB take whole blocks, so only other libraries can get this wrong.
    private static Finding? PaddedStream(Use use)
    {
        bool namesPadding = use.Value.Own(Slot.Transformation) is { } name
            ? name.Texts().Any(text => text.Split('/').Length == 3)
            : use.Sink.Call.Access == Access.New && use.Value.Own(Slot.Inner) is not null;
        return namesPadding && use.Value.Modes().Only() is (Settings.Ctr or Settings.Cfb or Settings.Ofb or Settings.Aead) and var mode
            && SourceOfPadding(use.Value, Settings.Pkcs7, Settings.Zeros, "ANSIX923") is { } source
                ? Found($"{mode} mode takes data of any length, so other platforms will not add or remove this block padding", source)
                : null;
    }

    private static Value? SourceOfPadding(Value cipher, params string[] paddings) =>
        cipher.Paddings().FirstOrDefault(padding => paddings.Contains(padding.Name)).Source;

    private static Finding? ZeroPadded(Use use, Scope scope)
    {
        bool choosesPadding = (use.Value.Own(Slot.Padding) ?? use.Value.Own(Slot.Transformation)) is not null;
        if (!choosesPadding || SourceOfPadding(use.Value, Settings.Zeros) is not { } source)
        {
            return null;
        }

        bool isUsed = use.Sink.Call.Access != Access.Set || scope.LaterStates(use).Any(state => state.Paddings().Has(Settings.Zeros));
        return isUsed && !EncryptsWholeBlocks(use.Type, scope) && !Primitives.IsBuildingBlock(use, scope)
            ? Found("Zero padding cannot be told from data that ends in zeros, so the data comes back longer or shorter than it was",
                source)
            : null;
    }

    private static bool EncryptsWholeBlocks(INamedTypeSymbol? type, Scope scope)
    {
        Use[] writes = [.. scope.Uses.In(type, Act.Transform).Where(use => use.Value.Encrypts())];
        return writes.Length > 0 && writes.All(write => write.Value.Own(Slot.Data).Size() % SmallestBlock == 0);
    }

    private static Finding? TrimmedByHand(Use use, Scope scope) =>
        use.Value.Paddings().Only() == Settings.NoPadding && use.Value.Modes().Has(Settings.Cbc, Settings.Ecb)
        && EndOfLastTrim(scope.Project.BodyOf(use.Operation), scope) > use.Operation.Syntax.Span.End
            ? Found("Padding is trimmed by hand after decryption, which also removes what the data itself ends in", use.Sink.Value)
            : null;

    private static int? EndOfLastTrim(Body body, Scope scope) => scope.Analysis.Once(body, () => RemovesZeros(body.Root, scope)
        ? int.MaxValue
        : body.Calls.OfType<IInvocationOperation>()
            .Where(call => TrimsSpaces(call) || (scope.CodeOf(call.TargetMethod) is { } helper && RemovesZeros(helper, scope)))
            .Max(call => (int?)call.Syntax.Span.End));

    private static bool RemovesZeros(IOperation code, Scope scope) =>
        scope.Analysis.Once(code, () => code.Descendants().Any(step => TrimsZeros(step, scope) || SeeksZeros(step)));

    private static bool TrimsZeros(IOperation step, Scope scope) =>
        step is IInvocationOperation call && Trimmers.Contains(call.TargetMethod.Name)
        && call.Arguments.SelectMany(argument => argument.Descendants()).Where(value => !value.IsImplicit)
            .Any(value => scope.Tracer.Trace(value).Bare.Literal is '\0' or "\0" or 0 or (byte)0);

    private static bool TrimsSpaces(IInvocationOperation call) =>
        call is { TargetMethod.Name: "Trim" or "TrimEnd", Instance: IInvocationOperation or ILocalReferenceOperation };

    private static bool SeeksZeros(IOperation step) =>
        step is IBinaryOperation { OperatorKind: BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals } test
        && test.RightOperand.ConstantValue.Value is 0
        && test.LeftOperand.WithoutConversions() is IArrayElementReferenceOperation { Type.SpecialType: SpecialType.System_Byte }
        && test.Ancestors().OfType<ILoopOperation>().FirstOrDefault() is { } loop
        && loop.Descendants().Any(inner => inner.Kind == OperationKind.Decrement);

    private static Finding? Disagreement(Use reader, Scope scope)
    {
        Use[] partners = [.. CipherSides.PartnersOf(reader, scope).Where(side => side.Operation != reader.Inner?.Operation)];

        // The BCL's AEADs have no settings to disagree on, and their readers are not among the partners.
        Use[] writers = [.. partners.Where(side => side.Value.Encrypts() && side.Value.Own(Slot.Mode)?.Literal is not Settings.Aead)];
        if (writers.Any(writer => Agree(writer, reader)))
        {
            return null;
        }

        // A writer that has a reader of its own belongs to another format, such as the successor of this one.
        Use? lone = Array.Find(writers, writer =>
            !partners.Any(other => other.Value.Decrypts() && Agree(writer, other)) && !MakesKeystream(writer, scope));
        if (lone is null || CipherSides.Difference(lone.Value, reader.Value) is not var (slot, written, read))
        {
            return null;
        }

        string writerName = lone.Owner?.Name is { Length: > 0 } name ? $"'{name}'" : "the other";
        return new Finding($"This side decrypts with {read}, but {writerName} encrypts with {written}", lone.Sink.Operation.Syntax)
        {
            Place = reader.Value.Giver(slot)?.Site as AssignmentExpressionSyntax,
            Properties = CipherSides.SettingsToCopy(lone.Value, reader.Value),
        };
    }

    private static bool MakesKeystream(Use writer, Scope scope) =>
        writer.Value.Modes().Only() == Settings.Ecb && Primitives.IsBuildingBlock(writer, scope);

    private static bool Agree(Use writer, Use reader) => CipherSides.Difference(writer.Value, reader.Value) is null;
}
