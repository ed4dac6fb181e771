using Sealwright.CodeFixes.Migration.Cuts;
using Sealwright.CodeFixes.Migration.Slicing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Hazards;

/// <summary>
/// A wide cut takes the packed bytes of the two sides to be the same bytes. That is only certain when no caller packs or
/// unpacks any further.
/// </summary>
internal static class SplitPacking
{
    private static readonly string[] Joiners = ["AddRange", "BlockCopy", "Combine", "Concat", "Copy", "CopyTo"];

    public static bool IsFinishedByCallers(Cut cut) =>
        !cut.IsText && cut.Side.CallsOfMethod.OfType<InvocationExpressionSyntax>().Any(call => IsFinishedAround(cut, call));

    private static bool IsFinishedAround(Cut cut, InvocationExpressionSyntax call)
    {
        Codebase code = cut.Side.Code;
        var caller = Body.Of(code, call);
        ISymbol? whole = cut.HeaderStream ?? code.Variable(cut.Input?.Value);
        ExpressionSyntax? given = whole is IParameterSymbol parameter ? code.Argument(call, parameter.Ordinal) : null;
        if (cut.SwapsTransform)
        {
            return code.Variable(given) is { } stream
                && caller.Reads(stream).Any(use => use.MemberOnIt() is "Read" or "ReadExactly" or "ReadByte" or "Write" or "WriteByte");
        }

        if (cut.Side.Writes)
        {
            return code.TypeOf(call.Dressed()).IsBytes() && caller.Uses(call).Any(IsJoined);
        }

        var unpacking = new Unpacking(caller);
        return given is not null && given.MethodName() != "ToArray"
            && !(unpacking.Whole(given) is { } origin && unpacking.IsSame(origin, given));
    }

    private static bool IsJoined(ExpressionSyntax bytes) =>
        bytes.Parent is SpreadElementSyntax || Joiners.Contains((bytes.CallWithIt() ?? bytes.CallOnIt()).MethodName());
}
