using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.Operations;
using Sealwright.Analyzers;
using Sealwright.Analyzers.Catalog;
using Sealwright.CodeFixes.Editing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.SharedKeys;

/// <summary>Reads a key that another party shares, and that therefore cannot move to the key store, from configuration.</summary>
internal sealed class ConfiguredKeyFixer : IFixer
{
    private const string Configuration = "Microsoft.Extensions.Configuration.IConfiguration";

    /// <summary>Shorter text, such as "secret", may stand elsewhere as something else.</summary>
    private const int ShortestUniqueKey = 12;

    public IReadOnlyList<string> Rules { get; } = [RuleIds.HardcodedKey];

    public IEnumerable<Fix> Offer(Codebase code, Diagnostic diagnostic, SyntaxNode node)
    {
        if (code.Option(node.SyntaxTree, "build_property.TargetPlatformIdentifier")?.ToUpperInvariant() is "ANDROID" or "IOS"
            or "MACCATALYST" or "TVOS" or "BROWSER")
        {
            return [Fix.Withheld(diagnostic, node, "an app on a device has no configuration that its users cannot read")];
        }

        Fix withheld = Fix.Withheld(
            diagnostic, node, "the key is computed, or is needed at compile time as a default argument or in another constant");
        if (code.PlacesOf(diagnostic).Select(place => KeyLiteralAt(code, place))
            .FirstOrDefault(found => found is not null) is not { Syntax: ExpressionSyntax key } operation)
        {
            return [withheld];
        }

        // The side that signs and the side that checks often each spell the key out.
        List<ExpressionSyntax> copies = key is LiteralExpressionSyntax { Token.Text: { Length: >= ShortestUniqueKey } text }
            && !KeyLookup.IsFallback(key)
            ? [.. code.Trees.Where(tree => !code.IsGenerated(tree))
                .SelectMany(tree => tree.GetRoot(code.Cancellation).DescendantNodes().OfType<LiteralExpressionSyntax>())
                .Where(literal => literal.Token.Text == text)]
            : [key];
        string name = SettingName(copies[0]);
        var edits = new EditSet();
        bool hasConfiguration = copies.TrueForAll(copy => ConfigurationAt(code, copy) is not null);
        foreach (IGrouping<SyntaxNode?, ExpressionSyntax> member in copies.GroupBy(copy => copy.EnclosingMember() is GlobalStatementSyntax
            ? null
            : copy.EnclosingMember()))
        {
            var lookup = new KeyLookup(code, edits, member.First(), name);
            foreach (ExpressionSyntax copy in member)
            {
                lookup.Replace(copy, operation, hasConfiguration ? ConfigurationAt(code, copy) : null);
            }
        }

        string source = hasConfiguration ? "setting" : "environment variable", form = operation.Type is IArrayTypeSymbol
            ? " in Base64"
            : "";
        string title = KeyLookup.IsFallback(key)
            ? "Throw instead of falling back to this key (the setting must then be set)"
            : $"Read the key from the {source} {name} (set it to this value{form} before the next run)";
        return [new Fix(title, edits, FixUse.EditorOnly) { Otherwise = withheld }];
    }

    /// <summary>The text or the list of bytes that a place is, or declares.</summary>
    private static IOperation? KeyLiteralAt(Codebase code, SyntaxNode place)
    {
        SyntaxNode literal = place.ChildNodes().OfType<EqualsValueClauseSyntax>().FirstOrDefault()?.Value ?? place;
        IOperation? value = code.Operation(literal)?.WithoutConversions();
        value = value is IArrayInitializerOperation ? value.Parent : value;
        bool isBytes = literal is InitializerExpressionSyntax or ArrayCreationExpressionSyntax { Initializer: not null }
            or CollectionExpressionSyntax
            && value?.Type is IArrayTypeSymbol { ElementType.SpecialType: SpecialType.System_Byte };
        return isBytes || value is ILiteralOperation { ConstantValue.Value: string { Length: > 0 } } or IUtf8StringOperation ? value : null;
    }

    /// <summary>From the type and the variable that hold the key, never from the key itself.</summary>
    private static string SettingName(ExpressionSyntax key)
    {
        string owner = key.FirstAncestorOrSelf<BaseTypeDeclarationSyntax>()?.Identifier.ValueText ?? "App";
        string variable = key.Parent?.Parent switch
        {
            VariableDeclaratorSyntax declarator => declarator.Identifier.ValueText,
            PropertyDeclarationSyntax property => property.Identifier.ValueText,
            _ => "Key",
        };
        return Regex.Replace($"{owner}_{variable.TrimStart('_')}", "(?<=[a-z0-9])(?=[A-Z])", "_").ToUpperInvariant();
    }

    private static string? ConfigurationAt(Codebase code, ExpressionSyntax key)
    {
        bool inStatement = key.FirstAncestorOrSelf<StatementSyntax>() is not null
            || key.Ancestors().Any(outer => outer is ArrowExpressionClauseSyntax);
        bool isStatic = code.Model(key).GetEnclosingSymbol(key.SpanStart)?.IsStatic == true;
        return code.Model(key).LookupSymbols(key.SpanStart).Where(_ => inStatement).Select(symbol => (symbol.Name, Type: symbol switch
        {
            ILocalSymbol local when local.Locations[0].SourceSpan.End < key.SpanStart => local.Type,
            IParameterSymbol parameter => parameter.Type,
            IFieldSymbol field when field.IsStatic || !isStatic => field.Type,
            IPropertySymbol property when property.IsStatic || !isStatic => property.Type,
            _ => null,
        }))
        .Select(found => code.Is(found.Type, Configuration)
            ? found.Name
            : found.Type?.Name == "WebApplicationBuilder" ? $"{found.Name}.Configuration" : null)
        .FirstOrDefault(source => source is not null);
    }
}
