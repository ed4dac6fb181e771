using Sealwright.Analyzers;
using Sealwright.Analyzers.Catalog;
using Sealwright.CodeFixes.Editing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Rsa;

/// <summary>
/// Moves both sides off PKCS#1 v1.5. No reader for old data stays, since it would be a decryption oracle for the same
/// key pair; so a person must choose this.
/// </summary>
internal sealed class RsaFixer : IFixer
{
    private const string Breaks = "changes what is stored or sent; old data no longer reads";

    public IReadOnlyList<string> Rules { get; } = [RuleIds.RsaPadding];

    public IEnumerable<Fix> Offer(Codebase code, Diagnostic diagnostic, SyntaxNode node)
    {
        List<RsaUse> all = RsaUse.All(code);
        IEnumerable<SyntaxNode> places = code.PlacesOf(diagnostic);
        if (places.Concat(places.Select(place => place.EnclosingMember()))
            .Select(place => all.Find(use => place?.Holds(use.Padding) == true))
            .FirstOrDefault(use => use is not null) is not { } flagged)
        {
            yield return Fix.Withheld(diagnostic, node, "the padding arrives as a parameter, or this API has no OAEP setting");
            yield break;
        }

        // The sides pair by their declaring type; a type that holds only one pairs with every other such type.
        List<List<RsaUse>> byType = [.. all.GroupBy(use => use.Call.Operation.Syntax.FirstAncestorOrSelf<TypeDeclarationSyntax>())
            .Select(group => group.ToList())];
        List<RsaUse> uses = byType.Find(group => group.Contains(flagged))!;
        if (IsOneSided(uses))
        {
            uses = [.. uses, .. byType.Where(group => IsOneSided(group) && group[0].Call.Name != flagged.Call.Name)
                .SelectMany(group => group)];
        }

        yield return Oaep(code, uses);
        if (uses.TrueForAll(use => use.FitsEnvelope(code) && RuntimeCheck.WhyUnusable(code, use.Call.Operation.Syntax.SyntaxTree) is null))
        {
            yield return Envelope(code, uses);
        }
    }

    private static bool IsOneSided(List<RsaUse> uses) => uses.TrueForAll(use => use.IsBcl && use.Call.Name == uses[0].Call.Name);

    private static Fix Oaep(Codebase code, List<RsaUse> uses)
    {
        // Both sides must agree, and RSACryptoServiceProvider knows OAEP with SHA-1 only, which is still sound there.
        bool sha1 = uses.Exists(use => use.KnowsOnlySha1(code));
        var edits = new EditSet();
        foreach (RsaUse use in uses)
        {
            var names = new Names(code, edits, use.Padding);
            edits.Replace(use.Padding, use.Call switch
            {
                { Access: Access.New } => names.Type("Org.BouncyCastle.Crypto.Encodings.OaepEncoding"),
                _ when !use.IsBcl => "\"RSA/ECB/OAEPWithSHA-1AndMGF1Padding\"",
                _ when use.Call.At(1)?.Value.Type?.SpecialType == SpecialType.System_Boolean => "true",
                _ => $"{names.Type("System.Security.Cryptography.RSAEncryptionPadding")}.OaepSHA{(sha1 ? 1 : 256)}",
            });
        }

        return new Fix($"Use OAEP padding ({Breaks}; the longest message gets shorter)", edits, FixUse.EditorOnly);
    }

    private static Fix Envelope(Codebase code, List<RsaUse> uses)
    {
        var edits = new EditSet();
        foreach (Call call in uses.Select(use => use.Call))
        {
            string envelope = new Names(code, edits, call.Operation.Syntax).Type("Sealwright.PublicKeyEnvelope");
            edits.Replace(call.Operation.Syntax,
                $"{envelope}.{(call.Name == "Encrypt" ? "Seal" : "Open")}({call.Receiver!.Syntax}, {call.At(0)?.Written()})");
        }

        return new Fix($"Use PublicKeyEnvelope, for data of any length ({Breaks})", edits, FixUse.EditorOnly);
    }
}
