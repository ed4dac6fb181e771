using Microsoft.CodeAnalysis.Operations;
using Sealwright.Analyzers.Catalog;
using Sealwright.CodeFixes.Editing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Padding;

/// <summary>
/// Sets a reader's settings where it makes them: in a property of its own cipher object, or in the arguments of its call.
/// </summary>
internal static class ReaderEdits
{
    private const string Cryptography = "System.Security.Cryptography.";

    /// <summary>Null when a setting cannot be changed for this reader alone.</summary>
    /// <param name="code">The solution.</param>
    /// <param name="reader">The call that decrypts, or that creates the decryptor.</param>
    /// <param name="settings">The writer's settings in the analyzer's spelling, by the name of their <see cref="Slot"/>.</param>
    public static EditSet? Plan(Codebase code, Call reader, ImmutableDictionary<string, string?> settings)
    {
        var edits = new EditSet();
        var names = new Names(code, edits, reader.Operation.Syntax);
        foreach (Slot slot in new[] { Slot.Mode, Slot.Padding, Slot.Feedback })
        {
            if (settings.TryGetValue(slot.ToString(), out string? setting)
                && !(reader.Name == "CreateDecryptor"
                    ? TrySetProperty(code, edits, reader, slot, Spell(names, slot, setting!))
                    : TrySetArgument(edits, names, reader, slot, setting!)))
            {
                return null;
            }
        }

        return edits;
    }

    private static string Spell(Names names, Slot slot, string setting) => slot switch
    {
        Slot.Feedback => setting,
        Slot.Mode => $"{names.Type(Cryptography + "CipherMode")}.{setting}",
        _ when setting == Settings.RsaPkcs1 || setting.StartsWith(Settings.RsaOaep, StringComparison.Ordinal) =>
            $"{names.Type(Cryptography + "RSAEncryptionPadding")}.{setting}",
        _ => $"{names.Type(Cryptography + "PaddingMode")}.{setting}",
    };

    private static bool TrySetProperty(Codebase code, EditSet edits, Call reader, Slot slot, string value)
    {
        SyntaxNode start = reader.Operation.Syntax;
        if (reader.Receiver?.WithoutConversions() is not ILocalReferenceOperation { Local: var cipher }
            || code.ValuesOf(cipher) is not [IObjectCreationOperation or IInvocationOperation]
            || code.References.Named("CreateEncryptor").Any(start.EnclosingMember()!.Holds))
        {
            return false;
        }

        string property = slot == Slot.Feedback ? "FeedbackSize" : slot.ToString();
        SyntaxNode declaration = code.Declaration(cipher)!;
        List<AssignmentExpressionSyntax> present = [.. code.References.Named(property).Where(start.EnclosingMember()!.Holds)
            .Select(code.CallAt)
            .Where(call => call?.Access == Access.Set
                && (declaration.Holds(call.Operation.Syntax) || SymbolEqualityComparer.Default.Equals(call.Receiver?.Variable(), cipher)))
            .Select(call => call!.Operation.Syntax).OfType<AssignmentExpressionSyntax>()
            .Where(assignment => assignment.SpanStart < start.SpanStart)];
        if (present.Count > 0)
        {
            present.ForEach(assignment => edits.Replace(assignment.Right, value));
            return true;
        }

        if (start.FirstAncestorOrSelf<StatementSyntax>() is not { Parent: BlockSyntax } statement)
        {
            return false;
        }

        edits.InsertBefore(statement, $"{cipher.Name}.{property} = {value};");
        return true;
    }

    private static bool TrySetArgument(EditSet edits, Names names, Call reader, Slot slot, string setting)
    {
        // A one-shot method has its mode in its name, and takes other arguments for another.
        if (slot == Slot.Mode || reader.Operation.Syntax is not InvocationExpressionSyntax call
            || reader.Arguments.FirstOrDefault(argument => Takes(argument.Parameter, slot)) is not { Parameter: { } parameter } argument)
        {
            return false;
        }

        bool isFlag = parameter.Type.SpecialType == SpecialType.System_Boolean;
        if (isFlag && setting is not (Settings.RsaPkcs1 or Settings.RsaOaep + "SHA1"))
        {
            return false;
        }

        string value = !isFlag ? Spell(names, slot, setting) : setting == Settings.RsaPkcs1 ? "false" : "true";
        if (argument.Written() is { } written)
        {
            edits.Replace(written, value);
        }
        else
        {
            bool isNext = argument.Position == call.ArgumentList.Arguments.Count && slot == Slot.Padding;
            edits.Insert(call.SyntaxTree, call.ArgumentList.Arguments.Span.End, isNext ? $", {value}" : $", {parameter.Name}: {value}");
        }

        return true;
    }

    private static bool Takes(IParameterSymbol? parameter, Slot slot) =>
        slot == Slot.Feedback ? parameter?.Name == "feedbackSizeInBits" : parameter?.Name is "paddingMode" or "padding" or "fOAEP";
}
