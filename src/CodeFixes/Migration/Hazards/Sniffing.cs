using System.Text.RegularExpressions;
using Sealwright.CodeFixes.Migration.Cuts;
using Sealwright.CodeFixes.Migration.Sides;
using Sealwright.CodeFixes.Migration.Slicing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Hazards;

/// <summary>Finds the code that looks at stored data to decide whether to decrypt it, as an <c>IsEncrypted</c> does.</summary>
internal static class Sniffing
{
    private const int CallerLevels = 3;

    private static readonly Regex SizeName = new("size|len|bits", RegexOptions.IgnoreCase);

    private static readonly string[] ContentTests =
    [
        "Contains", "EndsWith", "GetString", "IndexOf", "IsMatch", "LastIndexOf", "ReadByte", "ReadInt32", "ReadInt64", "ReadString",
        "ReadUInt32", "SequenceEqual", "Split", "StartsWith", "Substring", "ToInt32", "ToInt64", "ToUInt32",
    ];

    /// <summary>
    /// What a reader's callers do with the variables that they pass it, and all the code of the tests that they call on those.
    /// </summary>
    public static IEnumerable<SyntaxNode> Before(Side reader) =>
        UsesOfStoredData(reader).SelectMany(use => TestCalledOn(reader.Code, use)?.DescendantNodes() ?? [use.CallWithIt() ?? use.Parent!]);

    /// <summary>Whether other code may know the old format by its header or its separators, which a wide cut takes away.</summary>
    public static bool KnowsOldLayout(Format format, Cut cut) => cut.Side.Writes ? SharesItsMark(format, cut) : IsAskedFirst(cut.Side);

    private static bool IsAskedFirst(Side reader) => UsesOfStoredData(reader).Any(use =>
        QueryCalledOn(reader.Code, use) is { } query
            ? query.DescendantNodes().Any(TestsContent)
            : IsContentTestInCondition(use) || PeeksAtHeader(reader.Code, use));

    /// <summary>Whether one byte or number at a fixed place is looked at, as a version is.</summary>
    private static bool PeeksAtHeader(Codebase code, ExpressionSyntax use)
    {
        ExpressionSyntax bytes = use.CallWithIt() is InvocationExpressionSyntax decode && code.TypeOf(decode).IsByteArray() ? decode : use;
        return code.TypeOf(bytes).IsBytes() && (bytes.Parent is ElementAccessExpressionSyntax { ArgumentList.Arguments: [var index] }
            ? code.Constant(index.Expression) is int
            : bytes.CallWithIt() is { } read && code.Symbol(read)?.ContainingType?.Name is "BitConverter" or "BinaryPrimitives");
    }

    private static bool TestsContent(SyntaxNode node) => node is ElementAccessExpressionSyntax || ContentTests.Contains(node.MethodName());

    /// <summary>A prefix that the caller itself takes off is the caller's own, and stays.</summary>
    private static bool IsContentTestInCondition(ExpressionSyntax use)
    {
        SyntaxNode? condition = use.Ancestors().FirstOrDefault(outer =>
            outer == (outer.Parent as IfStatementSyntax)?.Condition || outer == (outer.Parent as ConditionalExpressionSyntax)?.Condition);
        bool takesPrefixOff = use.EnclosingFunction().DescendantNodes()
            .Any(node => node is RangeExpressionSyntax { LeftOperand: not null, RightOperand: null }
                || (node.MethodName() == "Substring" && node.Arguments().Count == 1));
        return condition is not null && !takesPrefixOff && use.Ancestors().TakeWhile(condition.Contains).Any(TestsContent);
    }

    /// <summary>Whether a constant that the writer puts into the data is also named by a test outside the format.</summary>
    private static bool SharesItsMark(Format format, Cut writer)
    {
        Codebase code = format.Code;
        Slice slice = writer.SliceAlone();
        return writer.Side.Body.Root.DescendantNodes().OfType<IdentifierNameSyntax>().Where(name => !slice.Survives(name))
            .Select(code.Symbol).OfType<IFieldSymbol>().Where(field => field.IsInSource() && IsMark(field))
            .SelectMany(code.References.To)
            .Any(use => use.EnclosingMember() is MethodDeclarationSyntax or PropertyDeclarationSyntax or AccessorDeclarationSyntax
                && !(format.Origin ?? format).Sides.Concat(format.Sides).Any(side => side.Member.Contains(use))
                && use.Ancestors().OfType<ExpressionSyntax>().Any(outer => code.TypeOf(outer)?.SpecialType == SpecialType.System_Boolean)
                && !IsOnlyCalledByReaders(format, use));
    }

    private static bool IsMark(IFieldSymbol field) =>
        !Packing.IsCipherInput(field) && !SizeName.IsMatch(field.Name);

    private static bool IsOnlyCalledByReaders(Format format, SyntaxNode node) => format.Code.Symbol(node.Scope()) is { } helper
        && format.Code.References.To(helper).ToList() is [_, ..] calls
        && calls.TrueForAll(call => format.Readers.Any(reader => reader.Member.Contains(call)));

    /// <summary>The method in source that answers a question about the value with yes or no.</summary>
    private static SyntaxNode? TestCalledOn(Codebase code, ExpressionSyntax value) =>
        QueryCalledOn(code, value) is { } query && code.Symbol(query).ValueType()?.SpecialType == SpecialType.System_Boolean ? query : null;

    /// <summary>The method in source that answers one with yes or no, or with a number, a date or the like.</summary>
    private static SyntaxNode? QueryCalledOn(Codebase code, ExpressionSyntax value) =>
        (value.CallWithIt() ?? value.CallOnIt()) is InvocationExpressionSyntax call
        && code.Symbol(call) is IMethodSymbol { ReturnType.IsValueType: true, ReturnsVoid: false, IsAsync: false } test
        && code.Implementations(test).FirstOrDefault() is { } declaration
        && !Formats.Of(code).At(declaration).Any() && !test.Parameters.Any(parameter => parameter.RefKind == RefKind.Out)
            ? declaration
            : null;

    private static IEnumerable<ExpressionSyntax> UsesOfStoredData(Side reader)
    {
        Codebase code = reader.Code;
        List<SyntaxNode> calls = [.. reader.CallsOfMethod.Where(reader.IsSelectedBy)];
        var seen = new SymbolSet();
        for (int level = 0; level < CallerLevels; level++)
        {
            List<(Body Caller, ISymbol Variable)> passed = [.. calls.SelectMany(call => VariablesPassedBy(code, call))];
            foreach (ExpressionSyntax use in passed.Where(one => seen.Add(one.Variable)).SelectMany(one => one.Caller.Reads(one.Variable)))
            {
                yield return use;
            }

            calls = [.. passed.Select(one => one.Variable).OfType<IParameterSymbol>().Select(parameter => parameter.ContainingSymbol)
                .Distinct(SymbolEqualityComparer.Default).SelectMany(code.References.To).Select(use => use.AsCall()).OfType<SyntaxNode>()];
        }
    }

    /// <summary>The variables that a call's data is made from, and those that they were decoded or loaded from.</summary>
    private static IEnumerable<(Body Caller, ISymbol Variable)> VariablesPassedBy(Codebase code, SyntaxNode call)
    {
        var caller = Body.Of(code, call);
        List<ISymbol> direct = [.. code.BoundArguments(call).Select(argument => argument.Written()).OfType<ExpressionSyntax>()
            .SelectMany(argument => Effects.Of(code, argument).Reads)];
        IEnumerable<ISymbol> earlier = direct.Select(caller.SoleValue).OfType<ExpressionSyntax>()
            .SelectMany(value => Effects.Of(code, value).Reads);
        return direct.Concat(earlier).Select(variable => (caller, variable));
    }
}
