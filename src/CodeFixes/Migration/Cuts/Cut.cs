using Sealwright.CodeFixes.Migration.Sides;
using Sealwright.CodeFixes.Migration.Slicing;

namespace Sealwright.CodeFixes.Migration.Cuts;

/// <summary>What goes into a cipher: bytes, a stretch of them, or text that a writer encodes.</summary>
internal sealed record Payload(
    ExpressionSyntax Value, ExpressionSyntax? Offset = null, ExpressionSyntax? Count = null, TextCoding? Text = null)
{
    public IEnumerable<ExpressionSyntax> Expressions => new[] { Value, Offset, Count, Text?.Encoding }.OfType<ExpressionSyntax>();
}

/// <summary>How text and bytes are converted. No expression means UTF-8, as it does for stream readers and writers.</summary>
internal sealed record TextCoding(ExpressionSyntax? Encoding);

/// <summary>The choice of direction, where one expression stands for both sides.</summary>
internal sealed record DirectionFlag(ExpressionSyntax Condition, bool EncryptsWhen);

/// <summary>The part of a side that the envelope replaces: from where its input is at hand to where its output is.</summary>
/// <param name="Side">The side.</param>
/// <param name="Target">The expression that gives the output, or the step that finishes filling <see cref="Buffer"/>.</param>
/// <param name="Input">The input; null when only the <c>ICryptoTransform</c> is swapped and the streams around it stay.</param>
internal sealed record Cut(Side Side, SyntaxNode Target, Payload? Input)
{
    /// <summary>The variable that holds the output, where the old code fills one in place.</summary>
    public ISymbol? Buffer { get; init; }

    /// <inheritdoc cref="Passage.Count"/>
    public ISymbol? Count { get; init; }

    /// <inheritdoc cref="Passage.Bounds"/>
    public IReadOnlyList<ExpressionSyntax> Bounds { get; init; } = [];

    /// <summary>Whether both plaintext and stored form are text, and the cut is sealed text.</summary>
    public bool IsText { get; init; }

    /// <summary>Set when the output is text.</summary>
    public TextCoding? OutputText { get; init; }

    public ExpressionSyntax? AssociatedData { get; init; }

    public DirectionFlag? Flag { get; init; }

    /// <summary>Whether the cut takes in the packing of the IV, salt or MAC too. Both sides must then do so.</summary>
    public bool IsWide { get; init; }

    /// <summary>The stream from which a swapped transform's legacy reader takes the old header.</summary>
    public ISymbol? HeaderStream { get; init; }

    /// <summary>Steps that belong to the old format although they have effects: checks of its size or MAC, and header I/O.</summary>
    public IReadOnlyList<Step> Taken { get; init; } = [];

    /// <inheritdoc cref="Passage.Plumbing"/>
    public IReadOnlyList<SyntaxNode> Plumbing { get; init; } = [];

    /// <summary>Other old code that must be gone afterwards, or the cut is in the wrong place.</summary>
    public IReadOnlyList<SyntaxNode> Obsolete { get; init; } = [];

    /// <summary>The values of a writer's <see cref="SeparateParts"/>.</summary>
    public IReadOnlyList<ExpressionSyntax> Emptied { get; init; } = [];

    /// <summary>What the old reader returned for data that it refused, where it did not throw.</summary>
    public ExpressionSyntax? Refusal { get; init; }

    /// <summary>The output inside the returned expression, where a refusal makes the legacy reader return all of that.</summary>
    public ExpressionSyntax? Core { get; init; }

    /// <summary>The statement after a <c>try</c> that returns the plaintext as text. It moves in, to where the target was.</summary>
    public ReturnStatementSyntax? Ending { get; init; }

    public bool SwapsTransform => Input is null;

    /// <summary>The old expressions that the new code repeats.</summary>
    public IEnumerable<ExpressionSyntax> Kept => (Input?.Expressions ?? [])
        .Concat([OutputText?.Encoding, AssociatedData, Flag?.Condition]).OfType<ExpressionSyntax>()
        .Concat(Refusal is null ? [] : NamesAroundCore);

    /// <summary>Where the code goes on with the output.</summary>
    public IReadOnlyList<ExpressionSyntax> UsesOfOutput => Buffer is null
        ? Side.Body.Uses((ExpressionSyntax)Target)
        : [.. Side.Body.Reads(Buffer).Where(read => read.SpanStart > Target.Span.End)];

    private IEnumerable<ExpressionSyntax> NamesAroundCore =>
        Target.DescendantNodes(node => node != Core).OfType<IdentifierNameSyntax>().Where(name => name != Core);

    /// <summary>The old code that new code stands in for.</summary>
    /// <param name="alsoReads">What the new code reads besides the cut's own input.</param>
    public IEnumerable<Replacement> Replacements(IEnumerable<ISymbol> alsoReads)
    {
        IEnumerable<ISymbol> reads = Kept.SelectMany(expression => Effects.Of(Side.Code, expression).Reads)
            .Concat(Buffer is null ? [] : [Buffer]).Concat(alsoReads);
        return Emptied.Concat(Bounds).Append<SyntaxNode?>(Ending).OfType<SyntaxNode>()
            .Select(node => new Replacement(node, [])).Prepend(new Replacement(Target, [.. reads]));
    }

    /// <summary>The side's body with this cut and no other change.</summary>
    public Slice SliceAlone() => new(Side.Body, Replacements([]), Taken);

    /// <summary>Whether the old cipher code dies in the slice, and what stays still does what it did.</summary>
    public bool HoldsIn(Slice slice) => !Obsolete.Concat(Plumbing).Any(slice.Survives) && !IsInputDisturbed(slice) && !StillStoresIv(slice);

    /// <summary>A writer that still stores its IV somewhere packs only a part of the message here.</summary>
    private bool StillStoresIv(Slice slice) => IsWide && Side.Writes
        && Side.Body.Root.DescendantNodes().OfType<MemberAccessExpressionSyntax>()
            .Any(read => read.Name.Identifier.ValueText == "IV" && !read.IsAssigned() && slice.Survives(read));

    /// <summary>The input is now read at the target, so nothing may change it on the way there.</summary>
    private bool IsInputDisturbed(Slice slice)
    {
        Body body = Side.Body;
        int end = body.StepOf(Target)!.Index;
        IEnumerable<Step> changes =
            from expression in Kept
            let start = body.StepOf(expression)?.Index ?? end
            from variable in Effects.Of(Side.Code, expression).Reads
            where Side.Writes || variable.ValueType().IsString()
            from step in body.Writers(variable)
            where step.Index > start && step.Index < end
            select step;
        return changes.Any(slice.IsLive);
    }
}
