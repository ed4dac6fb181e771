using Microsoft.CodeAnalysis.CSharp.Syntax;
using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Index;

namespace Sealwright.Analyzers.Flow;

/// <summary>Knows the marked legacy readers, and the private members that only they use.</summary>
internal sealed class LegacyCode(Project project)
{
    public const string AttributeName = "LegacyReaderAttribute";

    private const string ShortName = "LegacyReader";
    private const int MostLevels = 4;

    private readonly Dictionary<SyntaxNode, bool> _known = [];
    private bool? _isUsed;

    public static bool IsMarked(ISymbol method) =>
        method.GetAttributes()
            .Any(attribute => attribute.AttributeClass is { Name: AttributeName, ContainingNamespace.Name: "Sealwright" });

    public bool Holds(SyntaxNode node)
    {
        _isUsed ??= project.Index.Mentions(ShortName, project.Cancellation) || project.Index.Mentions(AttributeName, project.Cancellation);
        if (!_isUsed.Value)
        {
            return false;
        }

        if (!_known.TryGetValue(node, out bool isLegacy))
        {
            _known[node] = isLegacy = Holds(node, MostLevels);
        }

        return isLegacy;
    }

    private bool Holds(SyntaxNode node, int levels) => node.AncestorsAndSelf()
        .Where(holder => holder is MethodDeclarationSyntax or LocalFunctionStatementSyntax or PropertyDeclarationSyntax
            or VariableDeclaratorSyntax { Parent.Parent: FieldDeclarationSyntax })
        .Select(holder => project.ModelOf(holder.SyntaxTree).GetDeclaredSymbol(holder, project.Cancellation))
        .Any(member => member is not null && (IsMarked(member) || (levels > 0 && ServesOnlyLegacy(member, levels - 1))));

    private bool ServesOnlyLegacy(ISymbol member, int levels)
    {
        if (member.DeclaredAccessibility != Accessibility.Private)
        {
            return false;
        }

        SyntaxNode[] mentions =
        [
            .. NameIndex.MentionsInOwnType(member)
                .Where(mention => !project.Declarations(member).Any(own => own.Holds(mention)))
                .Take(Project.MostMentions + 1),
        ];
        return mentions.Length is > 0 and <= Project.MostMentions && mentions.All(mention => Holds(mention, levels));
    }
}
