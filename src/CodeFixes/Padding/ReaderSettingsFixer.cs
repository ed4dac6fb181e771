using System.Text.RegularExpressions;
using Sealwright.Analyzers;
using Sealwright.Analyzers.Catalog;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Padding;

/// <summary>Gives a reader its writer's mode, feedback size and padding. The writer never changes, since what it wrote is stored.</summary>
internal sealed class ReaderSettingsFixer : IFixer
{
    private const string Title = "Decrypt with the settings that the data was encrypted with";

    private static readonly Regex Direction = new("(?i)encrypt|decrypt|encode|decode|unwrap|wrap|unprotect|protect");
    private static readonly Regex Network = new(@"Http|Socket|WebClient|WebRequest|\b(Send|Post|Upload|Download|Receive)\w*\(");
    private static readonly Regex HandTrimming =
        new(@"\b(Trim\w*|Take\w*|SkipLast|Last|Resize|Substring|Remove|Replace)\(|\^|Length - 1\b");

    public IReadOnlyList<string> Rules { get; } = [RuleIds.PaddingMismatch];

    public IEnumerable<Fix> Offer(Codebase code, Diagnostic diagnostic, SyntaxNode node)
    {
        // Zero padding has no other side to agree with: only the migration mends it.
        if (diagnostic.Properties.IsEmpty)
        {
            return [Fix.Withheld(diagnostic, node, "the writer's padding is at fault, and stored data depends on it")];
        }

        List<Call> calls = [.. code.PlacesOf(diagnostic).Select(code.Operation).OfType<IOperation>().Select(Call.From).OfType<Call>()
            .Where(call => call.Member?.DeclaringSyntaxReferences.IsEmpty == true)];
        Call? reader = calls.Find(call => call.Name.Contains("Decrypt")), writer = calls.Find(call => call.Name.Contains("Encrypt"));
        Fix withheld = Fix.Withheld(diagnostic, node, "the reader's settings cannot be changed for it alone");
        if (reader is null || ReaderEdits.Plan(code, reader, diagnostic.Properties) is not { } edits)
        {
            return [withheld];
        }

        Fix fix = writer is not null && AreOnePair(writer.Operation.Syntax, reader.Operation.Syntax)
            ? new Fix(Title, edits, FixUse.Bulk)
            : new Fix($"{Title} (check that it reads no one else's data, and removes no padding by hand)", edits, FixUse.EditorOnly);
        return [fix with { Otherwise = withheld }];
    }

    /// <summary>
    /// Sides that disagree may be right to, if the reader serves another party. Mirrored names in a class without network code
    /// speak against that.
    /// </summary>
    private static bool AreOnePair(SyntaxNode writer, SyntaxNode reader) =>
        writer.EnclosingMember() is MethodDeclarationSyntax { Parent: TypeDeclarationSyntax writerType } write
        && reader.EnclosingMember() is MethodDeclarationSyntax { Parent: TypeDeclarationSyntax readerType } read
        && writerType.Identifier.Text == readerType.Identifier.Text
        && Direction.Replace(write.Identifier.Text, "") == Direction.Replace(read.Identifier.Text, "")
        && !Network.IsMatch($"{writerType}{readerType}") && !HandTrimming.IsMatch(read.ToString());
}
