using Sealwright.CodeFixes.Editing;
using Sealwright.CodeFixes.Migration.Cuts;
using Sealwright.CodeFixes.Migration.Sides;
using Sealwright.CodeFixes.Migration.Slicing;

namespace Sealwright.CodeFixes.Migration.Writing;

/// <summary>One arm of a chain of conditional expressions. The last has no condition.</summary>
internal sealed record Alternative(string? Condition, string Value)
{
    public override string ToString() => Condition is null ? Value : $"{Condition} ? {Value}";
}

/// <summary>Puts new code where a cut's old output was, laid out as a person would have it.</summary>
internal sealed class Placement(Cut cut, BodyEditor editor, Names names)
{
    private const int LongestLine = 120;

    /// <summary>About what a declaration or a <c>return</c> takes up in front of a value.</summary>
    private const int RoomForTarget = 20;

    private const string Break = BodyEditor.Break;

    private readonly Body _body = cut.Side.Body;
    private readonly string _unit = Layout.IndentUnit(cut.Target);
    private readonly List<string> _hoisted = [];

    /// <summary>The step that holds the cut's target.</summary>
    public SyntaxNode Statement => _body.StepOf(cut.Target)!.Node;

    /// <summary>The statement around the target, if another can be put in front of it.</summary>
    public StatementSyntax? StatementInBlock =>
        Statement.FirstAncestorOrSelf<StatementSyntax>() is { } statement && editor.BlockOf(statement) is not null ? statement : null;

    /// <summary>Whether a statement can be put in front without changing when anything runs.</summary>
    public bool CanHoist => HoistingPoint is not null;

    private SyntaxNode? HoistingPoint =>
        (cut.SwapsTransform ? PlaceForTransform() : StatementInBlock == Statement ? Statement : null) is { } statement
        && RunsWith(statement)
            ? statement
            : RunsWith(Statement) ? ExpressionBodied?.ExpressionBody : null;

    /// <summary>The method whose whole body is the step. It gets a block when it needs one.</summary>
    private MethodDeclarationSyntax? ExpressionBodied =>
        Statement is ArrowExpressionClauseSyntax { Parent: MethodDeclarationSyntax method } && !method.HasInnerDirectives()
        && !method.DescendantTrivia(method.Span).Any(trivia => trivia.IsKind(SyntaxKind.SingleLineCommentTrivia))
        && Statement.DescendantNodes().Count(node => SideFinder.CallNames.Contains(node.MethodName())) <= (cut.Flag is null ? 1 : 2)
            ? method
            : null;

    /// <summary>
    /// Whether the target is all of a statement's value. A choice does not read well in the middle of another expression.
    /// </summary>
    private bool StandsAlone => cut.Target is not ExpressionSyntax || cut.Buffer is not null
        || cut.Target.Parent is ReturnStatementSyntax or EqualsValueClauseSyntax or ArrowExpressionClauseSyntax
            or AssignmentExpressionSyntax;

    /// <summary>Puts a statement in front of the one with the target.</summary>
    public void Hoist(string statement) => _hoisted.Add(statement);

    /// <summary>
    /// Whether the target's line stays within a line's width with the value in its place. A reader's gets a line to itself.
    /// </summary>
    public bool Fits(string value)
    {
        bool sharesLine = cut is { Side.Writes: true, Target: ExpressionSyntax };
        int rest = sharesLine ? Layout.LineOf(cut.Target).ToString().Trim().Length - cut.Target.Span.Length : _unit.Length;
        return editor.IndentAt(Statement.SpanStart).Length + rest + value.Length <= LongestLine;
    }

    /// <param name="alternatives">The transforms to choose from.</param>
    /// <param name="isLong">Whether they are too long to stand among the arguments of a crypto stream.</param>
    public void PutTransform(List<Alternative> alternatives, bool isLong)
    {
        string transform = OnOneLine(alternatives);
        if (isLong && cut.Side.Call.CallWithIt() is not null && CanHoist)
        {
            string name = names.Fresh("opener");
            Hoist($"var {name} = {transform};");
            transform = name;
        }
        else if (alternatives.Count > 1 && cut.Target.Parent is MemberAccessExpressionSyntax)
        {
            transform = $"({transform})";
        }

        WriteHoisted();
        editor.Replace(cut.Target, transform);
    }

    public void Put(List<Alternative> alternatives)
    {
        string value = LaidOut(alternatives);
        if (alternatives.Count > 1 && !StandsAlone && CanHoist)
        {
            string name = cut.Flag is null && !cut.Side.Writes
                ? names.Fresh("plain", "plaintext", "opened")
                : names.Fresh("result", "output");
            Hoist($"{(cut.OutputText is null ? "byte[]" : "string")} {name} = {value};");
            value = name;
        }
        else if (alternatives.Count > 1 && !StandsAlone)
        {
            value = cut.Target.Parent is ArgumentSyntax ? OnOneLine(alternatives) : $"({OnOneLine(alternatives)})";
        }

        // A comment on the trimming of the old padding goes with that to the legacy reader.
        if (Plaintexts.TrimsZeros(cut.Target) && Statement is StatementSyntax && Layout.StartsLine(Statement))
        {
            editor.Replace(TextSpan.FromBounds(Layout.Extent(Statement).Start, Layout.LineOf(Statement).Start), "");
        }

        WriteHoisted();
        Write(_hoisted.Count > 0 && ExpressionBodied is { } method && Layout.LineOf(cut.Target) == Layout.LineOf(method)
            ? value.Replace(Break, Break + _unit)
            : value);
    }

    private static string OnOneLine(List<Alternative> alternatives) => string.Join(" : ", alternatives);

    private void WriteHoisted()
    {
        if (_hoisted.Count > 0 && HoistingPoint is ArrowExpressionClauseSyntax arrow)
        {
            foreach (TextChange change in Blocks.FromArrow(cut.Side.Code, arrow, _hoisted.Select(line => line.Replace(Break, "\n"))))
            {
                editor.Replace(change.Span, change.NewText!);
            }
        }
        else
        {
            _hoisted.ForEach(statement => editor.InsertBefore(HoistingPoint!, statement));
        }
    }

    private void Write(string value)
    {
        if (cut.Refusal is { } refusal)
        {
            ReturnOrRefuse(value, refusal);
        }
        else if (cut.Ending is { } ending)
        {
            editor.Replace(cut.Target, $"return {value};");
            editor.Remove(ending);
        }
        else if (cut.Buffer is { } buffer)
        {
            editor.Replace(cut.Target, $"{JoinDeclaration(buffer) ?? EmptyAtFirst(buffer)}{buffer.Name} = {value};{Counted(buffer)}");
        }
        else
        {
            InPlace(value);
        }
    }

    private bool RunsWith(SyntaxNode statement) => _body.Conditions(cut.Target).SequenceEqual(_body.Conditions(statement));

    /// <summary>The statement with the transform, or the first of a stack of <c>using</c>s that make nothing that it needs.</summary>
    private StatementSyntax? PlaceForTransform()
    {
        StatementSyntax? statement = Statement.FirstAncestorOrSelf<StatementSyntax>();
        while (statement is not null && editor.BlockOf(statement) is null)
        {
            statement = statement.Parent is UsingStatementSyntax { Declaration: { } declaration } outer
                && cut.Side.Code.TypeOf(declaration.Type).IsStreamLike()
                && cut.Side.Key.Trail.Chain.All(link => !declaration.Contains(link.Site))
                    ? outer
                    : null;
        }

        return Effects.Of(cut.Side.Code, Statement).Declares.Count <= 1 ? statement : null;
    }

    private string LaidOut(List<Alternative> alternatives)
    {
        string line = OnOneLine(alternatives);
        bool fits = editor.IndentAt(Statement.SpanStart).Length + RoomForTarget + line.Length <= LongestLine;
        return alternatives switch
        {
            [_] => line,
            [_, _] when fits => line,
            [var first, var last] => $"{first.Condition}{Break}{_unit}? {first.Value}{Break}{_unit}: {last.Value}",
            _ => string.Join($"{Break}{_unit}: ", alternatives),
        };
    }

    private void InPlace(string value)
    {
        if (Statement is ExpressionStatementSyntax { Expression: AssignmentExpressionSyntax assignment }
            && cut.Side.Code.Variable(assignment.Left) is { } holder && _body.SoleValue(holder) is not null)
        {
            editor.Replace(new TextSpan(Statement.SpanStart, 0), JoinDeclaration(holder) ?? "");
        }

        editor.Replace(cut.Target, value);
    }

    /// <summary>The old reader answered bad data with a value, and its callers count on that.</summary>
    private void ReturnOrRefuse(string value, ExpressionSyntax refusal)
    {
        string Returning(string result) => $"{Break}{{{Break}{_unit}return {result.Replace(Break, Break + _unit)};{Break}}}";

        string failure = names.Type(Types.Cryptography + ".CryptographicException");
        editor.Replace(Statement, $"try{Returning(value)}{Break}catch ({failure}){Returning(refusal.ToString())}");
    }

    /// <summary>Moves a variable's declaration to its assignment, now that nothing stands between them, and gives its type.</summary>
    private string? JoinDeclaration(ISymbol variable)
    {
        if (_body.Declarator(variable).OwnStatement() is not { } old
            || editor.BlockOf(Statement) is not { } block || editor.BlockOf(old) != block
            || _body.Reads(variable).Any(read => read.SpanStart < Statement.Span.End && editor.Slice.Survives(read)))
        {
            return null;
        }

        editor.Remove(old);
        return $"{old.Declaration.Type} ";
    }

    /// <summary>The code further on takes the plaintext by its count.</summary>
    private string Counted(ISymbol buffer)
    {
        if (cut.Count is not { } count)
        {
            return "";
        }

        string? type = cut.Target.Span.Contains(count.Locations[0].SourceSpan) ? "int " : JoinDeclaration(count);
        if (type is null && _body.Declarator(count) is { } declarator)
        {
            editor.Keep(_body.StepOf(declarator)!.Node);
        }

        return $"{Break}{type}{count.Name} = {buffer.Name}.Length;";
    }

    /// <summary>A buffer that is declared further up need no longer be allocated there.</summary>
    private string EmptyAtFirst(ISymbol buffer)
    {
        if (_body.Declarator(buffer) is { } declarator)
        {
            editor.Keep(_body.StepOf(declarator)!.Node);
            if (declarator.Initializer?.Value is { } old && !old.IsPlaceholder())
            {
                editor.Replace(old, $"{names.Type("System.Array")}.Empty<byte>()");
            }
        }

        return "";
    }
}
