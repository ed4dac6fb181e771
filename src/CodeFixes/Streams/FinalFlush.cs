using Microsoft.CodeAnalysis.Operations;
using Sealwright.Analyzers.Catalog;
using Sealwright.CodeFixes.Editing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Streams;

/// <summary>Flushes the writers over a <c>CryptoStream</c>, then its final block, before its output is taken.</summary>
internal static class FinalFlush
{
    private const string Flush = "FlushFinalBlock";

    private static readonly string[] Closing = ["Close", "Dispose", "DisposeAsync", "Flush", "FlushAsync", "Clear"];

    public static Fix? Plan(Codebase code, Call take)
    {
        SyntaxNode at = take.Operation.Syntax;
        if (take.Receiver?.Variable() is not { } output
            || at.FirstAncestorOrSelf<StatementSyntax>() is not { Parent: BlockSyntax } statement
            || Over(code, output, statement).ToList() is not [var (crypto, creation)] || creation.Type?.Name != "CryptoStream")
        {
            return null;
        }

        // A compressor in between gives up its last bytes only when it is closed.
        List<ILocalSymbol> writers = [.. Over(code, crypto, statement).Select(writer => writer.Local)];
        List<SyntaxNode> later = [.. writers.Append(crypto).SelectMany(code.UsesOf).Where(use => use.SpanStart > statement.SpanStart)];
        List<ExpressionStatementSyntax> lateFlushes = [.. later.Where(use => CalledOn(use) == Flush)
            .Select(use => use.Parent?.Parent?.Parent)
            .OfType<ExpressionStatementSyntax>().Where(flush => flush.Parent == statement.Parent)];
        if (writers.Exists(writer => writer.Type.Name is not ("StreamWriter" or "BinaryWriter"))
            || later.Count(use => !Closing.Contains(CalledOn(use))) != lateFlushes.Count
            || Repeats(statement, creation.Syntax) || HasUnseenWriter(code, crypto, writers))
        {
            return null;
        }

        var edits = new EditSet();
        lateFlushes.ForEach(edits.RemoveKeepingComments);
        IEnumerable<string> flushes = writers.Where(writer => !IsFlushed(code, writer, statement))
            .Select(writer => $"{writer.Name}.Flush();");
        edits.InsertBefore(statement, string.Join("\n", flushes.Append($"{crypto.Name}.{Flush}();")));
        bool decrypts = creation.Arguments.Any(argument =>
            code.Origin(argument.Value) is IInvocationOperation { TargetMethod.Name: "CreateDecryptor" });
        return decrypts
            ? new Fix("Flush the final block first", edits, FixUse.Bulk)
            : new Fix("Flush the final block first (what is stored or sent gets its missing end)", edits, FixUse.EditorOnly);
    }

    /// <summary>The locals, in scope at a statement, that were created over a stream.</summary>
    private static IEnumerable<(ILocalSymbol Local, IObjectCreationOperation Creation)> Over(
        Codebase code, ISymbol stream, StatementSyntax statement) =>
        from local in code.Model(statement).LookupSymbols(statement.SpanStart).OfType<ILocalSymbol>()
        where local.Locations[0].SourceSpan.End < statement.SpanStart
        let creation = code.ValuesOf(local) is [IObjectCreationOperation only] ? only : null
        where creation is { Arguments: [var first, ..] }
            && SymbolEqualityComparer.Default.Equals(first.Value.WithoutConversions().Variable(), stream)
        select (local, creation);

    private static string? CalledOn(SyntaxNode use) =>
        use.Parent is MemberAccessExpressionSyntax { Parent: InvocationExpressionSyntax } access ? access.Name.Identifier.ValueText : null;

    private static bool IsFlushed(Codebase code, ILocalSymbol writer, StatementSyntax statement) =>
        CalledOn(code.UsesOf(writer)
            .LastOrDefault(use => use.SpanStart < statement.SpanStart
                && use.FirstAncestorOrSelf<StatementSyntax>()?.Parent == statement.Parent)
                ?? statement)
            is "Flush" or "FlushAsync";

    /// <summary>The final block can be flushed only once.</summary>
    private static bool Repeats(StatementSyntax statement, SyntaxNode creation) => statement.Ancestors()
        .TakeWhile(outer => !outer.Holds(creation))
        .Any(outer => outer is ForStatementSyntax or CommonForEachStatementSyntax or WhileStatementSyntax or DoStatementSyntax
            or AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax);

    /// <summary>A writer or compressor that this fix cannot reach may still hold bytes, or may have closed the stream.</summary>
    private static bool HasUnseenWriter(Codebase code, ILocalSymbol crypto, List<ILocalSymbol> writers) =>
        code.UsesOf(crypto).Count(use => use.Parent?.Parent?.Parent is BaseObjectCreationExpressionSyntax) > writers.Count;
}
