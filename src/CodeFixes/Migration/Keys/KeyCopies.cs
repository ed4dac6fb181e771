using System.Text.RegularExpressions;
using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;
using Sealwright.CodeFixes.Migration.Sides;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Keys;

/// <summary>Looks for a constant key in the places that a program may load it from again: settings, variables and files.</summary>
internal static class KeyCopies
{
    /// <summary>A shorter text may occur in another by chance.</summary>
    private const int ShortestKey = 8;

    private static readonly Regex Saves = new("^(WriteAll|Set|Add|TryAdd)");

    public static bool Exist(Codebase code, KeyRoute constant) =>
        code.Cached((typeof(KeyCopies), constant), () => IsSpelledElsewhere(code, constant) || IsSaved(code, constant.Trail));

    private static bool IsSpelledElsewhere(Codebase code, KeyRoute constant)
    {
        string content = ConstantKeys.Decoded(constant.Trail.Value, constant.Trail.Source!);
        byte[] bytes = [.. content.Select(letter => (byte)letter)];
        string[] spellings = [content, Convert.ToBase64String(bytes), BitConverter.ToString(bytes).Replace("-", "")];
        return content.Length >= ShortestKey && Texts(code)[constant.At.RootNamespace()].Concat(SettingsFiles(code))
            .Any(text => spellings.Any(spelling => text.IndexOf(spelling, StringComparison.OrdinalIgnoreCase) >= 0));
    }

    /// <summary>Each product's string literals, but for those that are themselves a constant key or an IV.</summary>
    private static ILookup<string, string> Texts(Codebase code) => code.Cached((typeof(KeyCopies), nameof(Texts)), () =>
    {
        IReadOnlyList<Side> sides = Formats.Of(code).Sides;
        var known = new HashSet<SyntaxNode?>(sides.SelectMany(side => side.KeyEnds).Select(end => end.Trail)
            .Select(key => key.Constant is null ? key.Fallback?.Constant : key.Value)
            .Concat(sides.Select(side => side.Cipher[Slot.Iv])).OfType<Value>().SelectMany(Tracing.Ingredients)
            .Where(value => value.Step == Step.Constant).Select(value => value.Site));
        return code.Trees.SelectMany(tree => tree.GetRoot(code.Cancellation).DescendantTokens())
            .Where(token => token.Parent is LiteralExpressionSyntax or InterpolatedStringTextSyntax
                && token.ValueText.Length >= ShortestKey && !token.Parent.AncestorsAndSelf().Any(known.Contains))
            .ToLookup(token => token.Parent!.RootNamespace(), token => token.ValueText);
    });

    private static List<string> SettingsFiles(Codebase code) => code.Cached((typeof(KeyCopies), nameof(SettingsFiles)), () =>
        code.Solution.Projects.SelectMany(project => project.AnalyzerOptions.AdditionalFiles)
            .Select(file => file.GetText(code.Cancellation)?.ToString() ?? "").ToList());

    private static bool IsSaved(Codebase code, KeyTrail key) => key.Value.Ingredients()
        .Where(value => value.Symbol is IFieldSymbol or IPropertySymbol && value.Symbol.IsInSource() && value.Trail().Contains(key.Source))
        .SelectMany(value => code.References.To(value.Symbol!)).Any(use => IsSaved(code, use));

    /// <summary>Whether the key, in any encoding, is written to a file or put under a name.</summary>
    private static bool IsSaved(Codebase code, SyntaxNode use) => use.Ancestors()
        .TakeWhile(outer => outer is not StatementSyntax && (outer.ArgumentList() is null || IsPlainLibraryCall(code, outer)))
        .Any(outer => outer is AssignmentExpressionSyntax { Left: ElementAccessExpressionSyntax or ImplicitElementAccessSyntax }
            || outer.IsKind(SyntaxKind.ComplexElementInitializerExpression) || Saves.IsMatch(outer.MethodName() ?? ""));

    private static bool IsPlainLibraryCall(Codebase code, SyntaxNode call) =>
        code.Symbol(call) is { } method && !method.IsInSource() && !method.IsIn(Types.Cryptography) && !method.IsIn("Org.BouncyCastle");
}
