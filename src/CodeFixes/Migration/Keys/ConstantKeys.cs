using System.Text.RegularExpressions;
using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;

namespace Sealwright.CodeFixes.Migration.Keys;

/// <summary>Spells a constant key in one way, so that two sides which write it differently are seen to share it.</summary>
internal static class ConstantKeys
{
    private static readonly Regex Hex = new(@"^([0-9a-fA-F]{2})+\z");
    private static readonly Regex Base64 = new(@"^[0-9a-zA-Z+/]{2,}={0,2}\z");

    /// <summary>A text as it is, or an array's bytes as Latin-1.</summary>
    public static string Content(Value constant)
    {
        if (constant.Literal is string text)
        {
            return text;
        }

        SyntaxNode? items = constant.Site?.DescendantNodesAndSelf()
            .FirstOrDefault(node => node is InitializerExpressionSyntax or CollectionExpressionSyntax);
        return string.Concat((items ?? constant.Site)?.DescendantTokens().Select(Spell) ?? []);
    }

    /// <summary>The content of the literal that a key is made from, after any Base64 or hex is taken off it.</summary>
    public static string Decoded(Value key, Value literal)
    {
        string digits = Content(literal);
        Step? spelling = key.Trail().FirstOrDefault(step => step.Step is Step.FromHex or Step.FromBase64)?.Step;
        return spelling switch
        {
            Step.FromHex when Hex.IsMatch(digits) =>
                AsLatin1(Enumerable.Range(0, digits.Length / 2).Select(i => Convert.ToByte(digits.Substring(i * 2, 2), 16))),
            Step.FromBase64 when digits.Length % 4 == 0 && Base64.IsMatch(digits) => AsLatin1(Convert.FromBase64String(digits)),
            _ => digits,
        };
    }

    private static string Spell(SyntaxToken token) => token.Value switch
    {
        int number => $"{(char)number}",
        char => token.ValueText,
        _ => token.IsKind(SyntaxKind.IdentifierToken) ? token.ValueText : "",
    };

    private static string AsLatin1(IEnumerable<byte> bytes) => string.Concat(bytes.Select(code => (char)code));
}
