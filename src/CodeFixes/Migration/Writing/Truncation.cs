using Sealwright.CodeFixes.Migration.Cuts;
using Sealwright.CodeFixes.Migration.Hazards;
using Sealwright.CodeFixes.Migration.Slicing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Writing;

/// <summary>
/// Has a writer empty the file that it overwrites. Block padding hid a text that shrank by a few bytes; an envelope does
/// not, and the rest of the older one would keep it from opening.
/// </summary>
internal static class Truncation
{
    private static readonly string[] KeepingModes = ["OpenOrCreate", "OpenWrite"];
    private static readonly string[] RandomAccess = ["Position", "Read", "ReadAsync", "ReadByte", "ReadExactly", "Seek", "SetLength"];

    /// <summary>The names that open a file for the writer's output and keep its content. <c>Create</c> can stand for each.</summary>
    public static IEnumerable<SyntaxNode> Missing(Cut writer)
    {
        Codebase code = writer.Side.Code;
        if (!KeepingModes.SelectMany(code.References.Named).Any())
        {
            return [];
        }

        var flow = new ValueFlow(code, followsDerived: true, writer.Side.IsSelectedBy, enters: _ => true);
        List<ExpressionSyntax> streams = [.. flow.FromOutputOf(writer)
            .Where(carrier => code.TypeOf(carrier) is var type && type.IsStreamLike() && !type.IsA("MemoryStream"))];
        return from opening in streams.SelectMany(stream => Below(code, stream)).Distinct()
               where code.TypeOf(opening).IsA("FileStream") && IsOnlyWrittenFromStart(code, opening, streams)
               from name in opening.DescendantNodes().OfType<SimpleNameSyntax>()
               where KeepingModes.Contains(name.Identifier.ValueText) && code.Symbol(name).IsIn("System.IO")
               select name;
    }

    /// <summary>What made a stream, and the streams that it is laid over.</summary>
    private static IEnumerable<ExpressionSyntax> Below(Codebase code, ExpressionSyntax stream)
    {
        var seen = new HashSet<ExpressionSyntax>();
        for (ExpressionSyntax? next = stream; next is not null && Body.Of(code, next).Origin(next) is var made && seen.Add(made);)
        {
            yield return made;
            next = made.Arguments().FirstOrDefault(argument => code.TypeOf(argument).IsStreamLike());
        }
    }

    /// <summary>Windows refuses <c>Create</c> for a hidden file.</summary>
    private static bool IsOnlyWrittenFromStart(Codebase code, ExpressionSyntax opening, List<ExpressionSyntax> streams) =>
        !code.References.Named("Hidden").Any(name => code.Symbol(name).IsIn("System.IO"))
        && !Body.Of(code, opening).Uses(opening).Concat(streams).Any(use => RandomAccess.Contains(use.MemberOnIt())
            || (use.CallWithIt() is BaseObjectCreationExpressionSyntax reader && code.TypeOf(reader).IsA("TextReader", "BinaryReader")));
}
