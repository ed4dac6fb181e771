using Sealwright.Analyzers.Catalog;

namespace Sealwright.Analyzers.Flow;

/// <summary>
/// Conditions on a parameter, such as an <c>encrypt</c> or a <c>secure</c> flag. They stay open in a helper's summary,
/// so that a caller who passes a constant sees only the branch that it takes.
/// </summary>
internal static class Guards
{
    private const int MostGuards = 4;

    /// <summary>A condition that compares a parameter with a constant, as a value. Null for any other condition.</summary>
    public static Value? Of(IOperation condition, bool holds, Tracer tracer) => condition.WithoutConversions() switch
    {
        IUnaryOperation { OperatorKind: UnaryOperatorKind.Not } not => Of(not.Operand, !holds, tracer),
        IBinaryOperation { OperatorKind: BinaryOperatorKind.Equals or BinaryOperatorKind.NotEquals } test =>
            Compare(test.LeftOperand, test.RightOperand, holds == (test.OperatorKind == BinaryOperatorKind.Equals), tracer),
        IParameterReferenceOperation flag => Test(tracer.Trace(flag), Value.Constant(true, null), holds),
        _ => null,
    };

    /// <summary>What has to hold for an operation to run.</summary>
    public static IEnumerable<Value> Around(IOperation operation, Tracer tracer) =>
        operation.Ancestors().Prepend(operation).SelectMany(child => ToRun(child, tracer)).OfType<Value>().Take(MostGuards);

    /// <summary>Whether the arguments that are known by now rule the condition out.</summary>
    public static bool Fails(Value guard) =>
        guard.Own(Slot.Data)?.Bare is { Step: Step.Constant } given && guard.Own(Slot.Options) is { } wanted
        && (given.Number is null ? Equals(given.Literal, wanted.Literal) : given.Number == wanted.Number) != (bool)guard.Literal!;

    /// <summary>The <c>c</c> of <c>if (mention == c) throw</c>, or null if the mention is in no such statement.</summary>
    public static object? RefusedConstant(IOperation mention)
    {
        IOperation? statement = mention.Ancestors().Skip(1)
            .FirstOrDefault(parent => parent is not IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalOr });
        return mention.Parent is IBinaryOperation { OperatorKind: BinaryOperatorKind.Equals } test
            && statement is IConditionalOperation branch && LastOf(branch.WhenTrue) is IThrowOperation
            ? test.RightOperand.ConstantValue.Value
            : null;
    }

    private static IEnumerable<Value?> ToRun(IOperation child, Tracer tracer) => (child.Parent, child) switch
    {
        (IConditionalOperation branch, _) when child != branch.Condition => [Of(branch.Condition, child == branch.WhenTrue, tracer)],
        (ISwitchOperation choice, ISwitchCaseOperation { Clauses.Length: 1 } section)
            when section.Clauses[0] is ISingleValueCaseClauseOperation label =>
            [Compare(choice.Value, label.Value, holds: true, tracer)],
        (ISwitchExpressionOperation choice, ISwitchExpressionArmOperation { Pattern: IConstantPatternOperation label }) =>
            [Compare(choice.Value, label.Value, holds: true, tracer)],
        (IBlockOperation block, _) =>
            from exit in block.Operations.Take(2 * MostGuards).TakeWhile(earlier => earlier != child).OfType<IConditionalOperation>()
            where LastOf(exit.WhenTrue) is IReturnOperation
            select Of(exit.Condition, holds: false, tracer),
        _ => [],
    };

    private static IOperation? LastOf(IOperation statement) =>
        statement is IBlockOperation block ? block.Operations.LastOrDefault() : statement;

    private static Value? Compare(IOperation subject, IOperation constant, bool holds, Tracer tracer) =>
        subject.WithoutConversions() is IParameterReferenceOperation && constant.ConstantValue is { HasValue: true, Value: not null }
            ? Test(tracer.Trace(subject), tracer.Trace(constant).Bare, holds)
            : null;

    private static Value Test(Value subject, Value constant, bool holds) =>
        new(Step.Condition, new Input(Slot.Data, subject), new Input(Slot.Options, constant)) { Literal = holds };
}
