using Sealwright.Analyzers.Catalog;

namespace Sealwright.CodeFixes.Migration.Keys;

/// <summary>The value from which a side with a supplied key gets its ring or password.</summary>
/// <param name="Expression">How to write it.</param>
/// <param name="IsText">Whether it is a string. Otherwise it is bytes.</param>
/// <param name="Site">Where the old code reads it; null when it is read off the cipher.</param>
/// <param name="Steps">What the old code did to it to make the key.</param>
internal sealed record KeyRoot(string Expression, bool IsText, SyntaxNode? Site, SortedSet<Step> Steps)
{
    private static readonly Step[] Resizes = [Step.Pad, Step.Cut, Step.Filled];

    /// <summary>Whether it may be missing, and a constant then stood in for it.</summary>
    public bool HasFallback { get; init; }

    /// <summary>The side's own variables, where the expression is borrowed from a factory.</summary>
    public IReadOnlyList<ISymbol> Borrowed { get; init; } = [];

    /// <summary>The cipher that it is read off.</summary>
    public ExpressionSyntax? Cipher { get; init; }

    /// <summary>Where it must be kept for later, since the side itself never sees it.</summary>
    public Capture? Capture { get; init; }

    /// <summary>Whether the old code mixed a constant into it, other than to fill it up or as a salt.</summary>
    public bool WasPeppered => Steps.Overlaps([Step.Join, Step.Mac]) && !IsResized && !Steps.Contains(Step.PasswordKdf);

    private bool IsResized => Steps.Overlaps(Resizes);

    /// <summary>Whether the old code made both roots into a key alike. All ways of fitting a text to a key's size count as one.</summary>
    public bool IsTreatedAs(KeyRoot other)
    {
        static IEnumerable<Step> WithoutResizing(KeyRoot root) => root.Steps.Except([.. Resizes, Step.Join]);

        bool areFittedTexts = IsText && other.IsText && IsResized && other.IsResized;
        return HasFallback == other.HasFallback
            && (areFittedTexts ? WithoutResizing(this).SequenceEqual(WithoutResizing(other)) : Steps.SetEquals(other.Steps));
    }
}

/// <summary>The place where a key is made ahead of its use.</summary>
/// <param name="Member">A constructor, a method that sets the key, or a field or property with an initializer.</param>
/// <param name="Storage">The field or property that keeps the old key, where that is known.</param>
internal sealed record Capture(MemberDeclarationSyntax Member, ISymbol? Storage);
