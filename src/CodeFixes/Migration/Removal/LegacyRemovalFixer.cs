using Sealwright.Analyzers;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Removal;

/// <summary>Ends a migration. Only a person can know that no old data is left, so this is never applied in bulk.</summary>
internal sealed class LegacyRemovalFixer : IFixer
{
    public IReadOnlyList<string> Rules { get; } = [RuleIds.LegacyReader];

    public IEnumerable<Fix> Offer(Codebase code, Diagnostic diagnostic, SyntaxNode node)
    {
        if (node.EnclosingMember() is not ((MethodDeclarationSyntax or LocalFunctionStatementSyntax) and var reader))
        {
            return [];
        }

        try
        {
            return
            [
                new Fix("Remove the legacy reader and its key: data that was not resealed is lost",
                    new LegacyRemoval(code).Remove(reader), FixUse.EditorOnly)
                {
                    Otherwise = Fix.Withheld(diagnostic, node, "the code would not compile without it"),
                },
            ];
        }
        catch (WithheldException obstacle)
        {
            return [Fix.Withheld(diagnostic, node, obstacle.Message)];
        }
    }
}
