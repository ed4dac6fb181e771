namespace Sealwright.CodeFixes.Migration.Slicing;

/// <summary>
/// The unit that stays, goes or moves as a whole: a statement, the header of a statement that holds cipher code, or an
/// expression body.
/// </summary>
internal sealed class Step(int index, SyntaxNode node, Effects effects)
{
    public int Index => index;

    public SyntaxNode Node => node;

    public Effects Effects => effects;

    /// <summary>What it changes in place, and what those variables wrap: a write to a crypto stream changes the stream below.</summary>
    public SymbolSet Mutates { get; } = new(effects.Mutates);

    /// <summary>Whether it matters for more than the variables that it writes.</summary>
    public bool HasSideEffect { get; set; }

    public IEnumerable<ISymbol> Writes => Mutates.Concat(effects.Assigns).Concat(effects.Declares);

    public IEnumerable<ISymbol> Mentions => effects.Reads.Concat(effects.Assigns);

    /// <summary>Whether it is an <c>if</c>, a loop or the like, taken as a whole.</summary>
    public bool IsCompound =>
        node is StatementSyntax and not (ExpressionStatementSyntax or LocalDeclarationStatementSyntax or ReturnStatementSyntax);

    /// <summary>
    /// Whether it is an <c>if</c> that throws or returns, or a call such as <c>VerifyMac(…)</c> that can do nothing else.
    /// </summary>
    public bool IsCheck => IsCompound
        ? (effects.Throws || effects.Jumps) && !effects.IsImpure
        : node is ExpressionStatementSyntax && IsRemovable && !Writes.Any();

    /// <summary>Whether it may go once nothing needs what it writes.</summary>
    public bool IsRemovable => !HasSideEffect && !effects.Jumps && !effects.Throws;
}
