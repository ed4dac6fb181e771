using Microsoft.CodeAnalysis.Operations;
using Sealwright.Analyzers;
using Sealwright.Analyzers.Catalog;
using Sealwright.CodeFixes.Editing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Lengths;

/// <summary>
/// Counts bytes instead of characters, and leaves a C string's terminator out. Key text that is padded or cut is the migration's.
/// </summary>
internal sealed class LengthFixer : IFixer
{
    private const string Changes = "changes the MAC, digest or key, so stored values and the other side must follow";

    public IReadOnlyList<string> Rules { get; } = [RuleIds.KeyLength];

    public IEnumerable<Fix> Offer(Codebase code, Diagnostic diagnostic, SyntaxNode node)
    {
        List<SyntaxNode> places = code.PlacesOf(diagnostic);
        Fix? fix = places.SelectMany(code.CallsAround).Select(call => CountBytes(code, call)).FirstOrDefault(found => found is not null)
            ?? DropTerminators(code, places);
        return [fix ?? Fix.Withheld(diagnostic, node, "only another key or IV would have the right length")];
    }

    private static Fix? CountBytes(Codebase code, Call call)
    {
        var edits = new EditSet();
        foreach (Argument count in call.Arguments)
        {
            // The data comes directly before its count, or before an offset of zero. A slice has it as its receiver.
            int position = count.Position - (call.At(count.Position - 1) is { Value.ConstantValue.Value: 0 } ? 2 : 1);
            Argument? data = position < 0 && call is { Name: "AsSpan" or "AsMemory", Receiver: { } whole } && count.Position == 1
                ? new Argument(whole, Parameter: null, position)
                : call.At(position);
            if (data is { } content && count.Written() is { } written && ByteCount.For(code, edits, content, count.Value) is { } right)
            {
                ExpressionSyntax replaced = written is CastExpressionSyntax cast ? cast.Expression : written;
                edits.Replace(replaced, right);
                RemoveIfUnused(code, edits, count.Value.WithoutConversions());
            }
        }

        return edits.IsEmpty ? null
            : EncryptsOwnData(code, call) ? new Fix("Count the bytes", edits, FixUse.Bulk)
            : new Fix($"Count the bytes ({Changes})", edits, FixUse.EditorOnly);
    }

    /// <summary>
    /// The reader beside it then gets the whole text, where it got a part. Without one, the ciphertext serves as a digest
    /// or goes to someone else.
    /// </summary>
    private static bool EncryptsOwnData(Codebase code, Call call)
    {
        IOperation origin = code.Origin(call.Receiver ?? call.Operation);
        IEnumerable<IOperation> transforms = origin is IObjectCreationOperation stream
            ? stream.Arguments.Select(argument => code.Origin(argument.Value))
            : [origin];
        return transforms.Any(transform => transform is IInvocationOperation { TargetMethod.Name: "CreateEncryptor" })
            && call.Operation.Syntax.FirstAncestorOrSelf<TypeDeclarationSyntax>() is { } type
            && code.References.Named("CreateDecryptor").Any(type.Holds)
            && !code.References.Named("ECB").Any(type.Holds) && UsesFreshIv(code, call.Operation.Syntax.EnclosingMember()!);
    }

    /// <summary>Ciphertext that repeats may be compared with what was stored, and would no longer match it.</summary>
    private static bool UsesFreshIv(Codebase code, SyntaxNode member) =>
        code.References.Named("IV").Where(member.Holds).Select(code.CallAt).ToList() is { Count: > 0 } uses
            && uses.TrueForAll(use => use?.Access == Access.Get);

    private static void RemoveIfUnused(Codebase code, EditSet edits, IOperation count)
    {
        if (count is ILocalReferenceOperation { Local: var local } && code.UsesOf(local).Count() == 1
            && code.Declaration(local).OwnStatement() is { } statement)
        {
            edits.RemoveKeepingComments(statement);
        }
    }

    private static Fix? DropTerminators(Codebase code, List<SyntaxNode> places)
    {
        var edits = new EditSet();
        foreach (IOperation part in places.SelectMany(code.PartsOf))
        {
            if (Terminators.AddedBy(part) is { } span)
            {
                edits.Replace(part.Syntax.SyntaxTree, span, "");
            }
        }

        return edits.IsEmpty ? null : new Fix($"Drop the terminator ({Changes})", edits, FixUse.EditorOnly);
    }
}
