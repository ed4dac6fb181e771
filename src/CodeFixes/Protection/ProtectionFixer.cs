using Microsoft.CodeAnalysis.Operations;
using Sealwright.Analyzers;
using Sealwright.CodeFixes.Editing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Protection;

/// <summary>Replaces a protection class with the nearest safe one, under which background work still runs.</summary>
internal sealed class ProtectionFixer : IFixer
{
    private const string Keychain = "Security.SecAccessible";
    private const string OtherAppsLoseAccess = "other apps can no longer open the file";

    private static readonly Replacement[] Replacements =
    [
        new(Keychain, "Always", "AfterFirstUnlock"),
        new(Keychain, "AlwaysThisDeviceOnly", "AfterFirstUnlockThisDeviceOnly"),
        new("Foundation.NSFileProtection", "None", "CompleteUntilFirstUserAuthentication"),
        new("Foundation.NSDataWritingOptions", "FileProtectionNone", "FileProtectionCompleteUntilFirstUserAuthentication"),
        new("Android.Content.FileCreationMode", "WorldReadable", "Private", OtherAppsLoseAccess),
        new("Android.Content.FileCreationMode", "WorldWriteable", "Private", OtherAppsLoseAccess),
    ];

    public IReadOnlyList<string> Rules { get; } = [RuleIds.WeakProtection];

    public IEnumerable<Fix> Offer(Codebase code, Diagnostic diagnostic, SyntaxNode node)
    {
        var edits = new EditSet();
        Replacement? made = null;
        foreach (IFieldReferenceOperation constant in code.PlacesOf(diagnostic).SelectMany(code.PartsOf)
            .OfType<IFieldReferenceOperation>().Distinct())
        {
            if (Array.Find(Replacements, row => row.Weak == constant.Field.Name
                && row.Type == constant.Field.ContainingType.ToDisplayString()) is { } replacement)
            {
                // Of two flags with one replacement, the second would only repeat the first.
                bool repeats = made?.Safe == replacement.Safe && constant.Syntax.Parent is BinaryExpressionSyntax flags
                    && flags.Right == constant.Syntax;
                TextSpan span = repeats
                    ? TextSpan.FromBounds(((BinaryExpressionSyntax)constant.Syntax.Parent!).Left.Span.End, constant.Syntax.Span.End)
                    : constant.Syntax.GetLastToken().Span;
                edits.Replace(constant.Syntax.SyntaxTree, span, repeats ? "" : replacement.Safe);
                made = replacement;
            }
        }

        if (made is null)
        {
            return [RequireRandomIv(code, node) ?? Fix.Withheld(diagnostic, node, "the protection class is not named in the source")];
        }

        string? risk = made.Type == Keychain && !IsOnlyForAdding(code, made)
            ? "a query with it no longer finds items stored before"
            : made.Risk;
        return [risk is null
            ? new Fix($"Use {made.Safe}", edits, FixUse.Bulk)
            : new Fix($"Use {made.Safe} ({risk})", edits, FixUse.EditorOnly)];
    }

    /// <summary>In a query the class is a filter, so changing it there, or only where items are added, would hide items.</summary>
    private static bool IsOnlyForAdding(Codebase code, Replacement replacement) => code.References.Named(replacement.Weak)
        .Where(name => code.Symbol(name)?.ContainingType?.ToDisplayString() == Keychain)
        .All(name => name.EnclosingMember()?.DescendantNodes().OfType<InvocationExpressionSyntax>().Select(code.Symbol)
            .Where(method => method?.ContainingType.Name == "SecKeyChain").Select(method => method!.Name).Distinct().ToList() is ["Add"]);

    private static Fix? RequireRandomIv(Codebase code, SyntaxNode node)
    {
        if (code.CallsAround(node).FirstOrDefault(call => call.Name == "SetRandomizedEncryptionRequired")?.At(0)?.Written() is not { } flag)
        {
            return null;
        }

        var edits = new EditSet();
        edits.Replace(flag, "true");
        return new Fix("Require randomized encryption (new keys refuse an IV that the app supplies)", edits, FixUse.EditorOnly);
    }

    private sealed record Replacement(string Type, string Weak, string Safe, string? Risk = null);
}
