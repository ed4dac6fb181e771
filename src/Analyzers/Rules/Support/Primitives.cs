using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;
using Sealwright.Analyzers.Index;

namespace Sealwright.Analyzers.Rules;

/// <summary>Tells a block cipher that protects data from one that is only the building block of another construction.</summary>
internal static class Primitives
{
    private const int BlockBytes = 16;

    private static readonly HashSet<string> Constructions =
        Words.Set("ctr counter cmac omac eax xts xex gcm ccm siv ige ocb cfb ofb keystream wrap unwrap drbg prf kdf ff fpe cts");

    /// <summary>A construction is named after itself or mixes blocks with XOR, and it takes whole blocks with no padding.</summary>
    public static bool IsBuildingBlock(Use use, Scope scope)
    {
        Use sink = use.Sink;
        bool isUnpadded = IsUnpadded(use, scope);

        // A single block has no equal to give away.
        if (isUnpadded && use.Value.Modes().Has(Settings.Ecb) && use.Value.Own(Slot.Data).Size() <= BlockBytes)
        {
            return true;
        }

        INamedTypeSymbol? type = sink.Type?.ContainingType ?? sink.Type;
        if (Words.HasAny(sink.Names, Constructions))
        {
            return isUnpadded || Mixes(type, scope);
        }

        return (isUnpadded || (!use.Does(Act.Transform) && TransformsBlocksOnly(type, scope))) && Mixes(type, scope);
    }

    private static bool IsUnpadded(Use use, Scope scope)
    {
        bool isBareEngine = use.Value.Modes().Has(Settings.Ecb) && use.Value[Slot.Padding] is null;
        return AddsNoBlock(use.Value) || (use.Does(Act.Start) ? isBareEngine : scope.LaterStates(use).Any(AddsNoBlock));
    }

    private static bool AddsNoBlock(Value cipher) => cipher.Paddings().Has(Settings.NoPadding, Settings.Zeros);

    private static bool TransformsBlocksOnly(INamedTypeSymbol? type, Scope scope) => type is not null && scope.Analysis.Once(type, () =>
        Mentions(type, "TransformBlock") && !Mentions(type, "TransformFinalBlock") && !Mentions(type, "CryptoStream"));

    private static bool Mentions(INamedTypeSymbol type, string name) =>
        type.DeclaringSyntaxReferences.Any(part => TreeWords.Of(part.SyntaxTree).Names(name, part.Span).Any());

    private static bool Mixes(INamedTypeSymbol? type, Scope scope) => type is not null && scope.Analysis.Once(type, () =>
        scope.Project.Declarations(type).SelectMany(part => part.DescendantNodes())
            .Any(node => IsXorOfBuffers(node) || (node is SimpleNameSyntax name && Words.Of(name.Identifier.ValueText).Contains("xor"))));

    private static bool IsXorOfBuffers(SyntaxNode node) =>
        node.Kind() is SyntaxKind.ExclusiveOrExpression or SyntaxKind.ExclusiveOrAssignmentExpression
        && (node.DescendantNodes().Any(ReadsBuffer) || node.Ancestors().Any(parent => parent is LambdaExpressionSyntax));

    private static bool ReadsBuffer(SyntaxNode operand) => operand.Kind() is SyntaxKind.ElementAccessExpression
        or SyntaxKind.InvocationExpression or SyntaxKind.PointerIndirectionExpression or SyntaxKind.PostIncrementExpression;
}
