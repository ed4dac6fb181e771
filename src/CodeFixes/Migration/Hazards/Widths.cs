using System.Text.RegularExpressions;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Hazards;

/// <summary>Finds the places of a declared width that ciphertext is put into: fields of a line, columns and marshalled buffers.</summary>
/// <param name="code">The solution.</param>
/// <param name="growsWithData">Whether new data is a password envelope, which needs far more room.</param>
internal sealed class Widths(Codebase code, bool growsWithData)
{
    /// <summary>A column below the customary width was sized for what it holds.</summary>
    private const int CustomaryColumn = 255;

    private const int RoomForPasswordEnvelope = 1024;

    private static readonly Regex ColumnType = new(@"\((\d{1,9})\)");

    /// <summary>Whether the ciphertext is formatted into a field of fixed width, as by <c>{0,-48}</c>.</summary>
    public bool IsAligned(ExpressionSyntax carrier)
    {
        if (carrier.CallWithIt() is not { } call || code.Argument(call, "format") is not { } format)
        {
            return carrier.Parent is InterpolationSyntax { AlignmentClause: not null };
        }

        List<ExpressionSyntax> arguments = [.. call.Arguments()];
        int item = arguments.IndexOf(carrier) - arguments.IndexOf(format) - 1;
        return item >= 0 && code.Constant(format) is string text && Regex.IsMatch(text, $@"\{{{item}\s*,");
    }

    /// <summary>Whether the ciphertext is given to a member or a database column that was sized for the old one.</summary>
    public bool IsPutInNarrowPlace(ExpressionSyntax carrier)
    {
        ISymbol? taker = carrier.Parent is AssignmentExpressionSyntax setting && setting.Right == carrier ? code.Symbol(setting.Left)
            : carrier.CallWithIt() is { } call ? code.ParameterFor(call, carrier) ?? code.Symbol(call)
            : null;
        IEnumerable<int> widths = taker.IsIn("System.Data") || taker?.ContainingType.IsA("DbParameter", "DbParameterCollection") == true
            ? ColumnWidthsAround(carrier)
            : WithItsProperty(taker).SelectMany(member => member.GetAttributes()).SelectMany(WidthsIn);
        return widths.Any(width => width > 0 && width < (growsWithData ? RoomForPasswordEnvelope : CustomaryColumn));
    }

    private static IEnumerable<ISymbol> WithItsProperty(ISymbol? taker) => taker switch
    {
        null => [],
        IParameterSymbol { ContainingType.IsRecord: true } => [taker, .. taker.ContainingType.GetMembers(taker.Name)],
        _ => [taker],
    };

    private static IEnumerable<int> WidthsIn(AttributeData attribute) => attribute.AttributeClass?.Name switch
    {
        "MaxLengthAttribute" or "StringLengthAttribute" or "LengthAttribute" =>
            attribute.ConstructorArguments.Reverse().Take(1).Select(limit => limit.Value).OfType<int>(),
        "MarshalAsAttribute" => Named(attribute, "SizeConst").OfType<int>(),
        "ColumnAttribute" => Named(attribute, "TypeName").OfType<string>().Select(type => ColumnType.Match(type))
            .Where(size => size.Success).Select(size => int.Parse(size.Groups[1].Value, System.Globalization.CultureInfo.InvariantCulture)),
        _ => [],
    };

    private static IEnumerable<object?> Named(AttributeData attribute, string name) =>
        attribute.NamedArguments.Where(argument => argument.Key == name).Select(argument => argument.Value.Value);

    /// <summary>A parameter's size stands in the statement that gives it its value; a table's widths anywhere in the type.</summary>
    private IEnumerable<int> ColumnWidthsAround(ExpressionSyntax carrier)
    {
        IEnumerable<ExpressionSyntax?> sizes = carrier.FirstAncestorOrSelf<StatementSyntax>()?.DescendantNodes()
            .Select(node => node.ArgumentList() is null ? ValueSet(node, "Size") : code.Argument(node, "size")) ?? [];
        IEnumerable<ExpressionSyntax?> lengths = code.References.Named("MaxLength")
            .Where(name => name.FirstAncestorOrSelf<TypeDeclarationSyntax>()?.Contains(carrier) == true)
            .Select(name => ValueSet(name.WithQualifier().Parent, "MaxLength"));
        return sizes.Concat(lengths).OfType<ExpressionSyntax>().Select(code.Constant).OfType<int>();
    }

    private static ExpressionSyntax? ValueSet(SyntaxNode? node, string property) =>
        node is AssignmentExpressionSyntax setting && setting.Left.GetLastToken().ValueText == property ? setting.Right : null;
}
