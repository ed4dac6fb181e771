using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Sides;

/// <summary>The parameter by which one method both encrypts and decrypts, and the value that leads to one side.</summary>
/// <param name="Parameter">The flag.</param>
/// <param name="Value">The constant that it is tested against.</param>
/// <param name="WhenEqual">Whether the side runs when the two are equal.</param>
internal sealed record DirectionSwitch(IParameterSymbol Parameter, object Value, bool WhenEqual)
{
    public static DirectionSwitch? Around(Codebase code, InvocationExpressionSyntax call, CipherApi api, bool writes)
    {
        if (api == CipherApi.BouncyCastle && code.Argument(call, 0) is { } flag && Test(code, flag, writes) is { } direct)
        {
            return direct;
        }

        return call.AncestorsAndSelf().TakeWhile(node => node is not MemberDeclarationSyntax).Select(node => node.Parent switch
        {
            ConditionalExpressionSyntax choice when node != choice.Condition => Test(code, choice.Condition, node == choice.WhenTrue),
            IfStatementSyntax branch when node != branch.Condition => Test(code, branch.Condition, node == branch.Statement),
            SwitchStatementSyntax choice
                when node is SwitchSectionSyntax { Labels.Count: 1 } section && section.Labels[0] is CaseSwitchLabelSyntax label
                => Equality(code, choice.Expression, label.Value, true),
            SwitchExpressionSyntax choice when node is SwitchExpressionArmSyntax { Pattern: ConstantPatternSyntax pattern }
                => Equality(code, choice.GoverningExpression, pattern.Expression, true),
            SwitchStatementSyntax choice
                when node is SwitchSectionSyntax section && section.Labels.Any(SyntaxKind.DefaultSwitchLabel)
                && OtherSide(choice.Sections, section) is { Labels: [CaseSwitchLabelSyntax other] }
                => Equality(code, choice.Expression, other.Value, false),
            SwitchExpressionSyntax choice
                when node is SwitchExpressionArmSyntax rest && rest == choice.Arms.Last()
                && OtherSide(choice.Arms, rest) is { Pattern: ConstantPatternSyntax other, WhenClause: null }
                => Equality(code, choice.GoverningExpression, other.Expression, false),
            BlockSyntax block when block.Statements.TakeWhile(earlier => earlier != node).FirstOrDefault(RunsCipherAndReturns)
                is IfStatementSyntax otherSide => Test(code, otherSide.Condition, false),
            _ => null,
        }).FirstOrDefault(found => found is not null);
    }

    public bool Selects(Codebase code, SyntaxNode call) =>
        !Parameter.ContainingSymbol.Name.Equals(code.Symbol(call)?.Name, StringComparison.Ordinal)
        || code.BoundArguments(call).FirstOrDefault(argument =>
            argument.Parameter?.Ordinal == Parameter.Ordinal)?.Value.ConstantValue is not { HasValue: true } given
        || Value.Equals(given.Value) == WhenEqual;

    private static bool RunsCipherAndReturns(StatementSyntax statement) =>
        statement is IfStatementSyntax { Statement: ReturnStatementSyntax or BlockSyntax { Statements: [.., ReturnStatementSyntax] } }
        && RunsCipher(statement);

    private static bool RunsCipher(SyntaxNode code) => code.DescendantNodes().Any(node => SideFinder.CallNames.Contains(node.MethodName()));

    private static TBranch? OtherSide<TBranch>(IEnumerable<TBranch> branches, TBranch own)
        where TBranch : SyntaxNode => branches.FirstOrDefault(branch => branch != own && RunsCipher(branch));

    private static DirectionSwitch? Test(Codebase code, ExpressionSyntax condition, bool holds) => condition.Bare() switch
    {
        PrefixUnaryExpressionSyntax { OperatorToken.Text: "!" } not => Test(code, not.Operand, !holds),
        BinaryExpressionSyntax { OperatorToken.Text: "==" or "!=" or "is" } test =>
            Equality(code, test.Left, test.Right, holds != test.IsKind(SyntaxKind.NotEqualsExpression)),
        IsPatternExpressionSyntax { Pattern: ConstantPatternSyntax value } test => Equality(code, test.Expression, value.Expression, holds),
        IsPatternExpressionSyntax { Pattern: UnaryPatternSyntax { Pattern: ConstantPatternSyntax value } } test =>
            Equality(code, test.Expression, value.Expression, !holds),
        var flag => code.Variable(flag) is IParameterSymbol parameter ? new DirectionSwitch(parameter, true, holds) : null,
    };

    private static DirectionSwitch? Equality(Codebase code, ExpressionSyntax flag, ExpressionSyntax constant, bool whenEqual) =>
        code.Variable(flag) is IParameterSymbol parameter && code.Constant(constant) is { } value
            ? new DirectionSwitch(parameter, value, whenEqual)
            : null;
}
