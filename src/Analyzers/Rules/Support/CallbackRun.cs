using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;

namespace Sealwright.Analyzers.Rules;

/// <summary>The ways in which a piece of a certificate callback may end.</summary>
[Flags]
internal enum Outcome
{
    None = 0,
    Accepts = 1,
    Refuses = 2,
    Throws = 4,
    GoesOn = 8,
}

/// <summary>
/// Runs a certificate callback in the abstract: what can it answer when the chain is good or bad, and the pin matches
/// or not? Whatever it cannot work out may go either way, so doubt keeps the rules quiet.
/// </summary>
internal sealed class CallbackRun(IMethodSymbol callback, bool? chainIsGood, bool? pinMatches, Scope scope, bool? hasNoPins = null)
{
    private const int MostDepth = 40;
    private const int MostSteps = 2000;

    private int _steps;

    public Outcome Of(IOperation code)
    {
        Outcome outcome = Replace(Run(code, depth: 0), Outcome.Throws, Outcome.Refuses);

        // A trust manager refuses by throwing, and accepts by coming to its end.
        return Replace(outcome, Outcome.GoesOn, callback.ReturnsVoid ? Outcome.Accepts : Outcome.None);
    }

    private static Outcome Replace(Outcome outcome, Outcome old, Outcome next) => (outcome & old) == 0 ? outcome : (outcome & ~old) | next;

    private static bool? Agreed(IEnumerable<bool?> answers) => answers.Distinct().ToArray() is { Length: 1 } only ? only[0] : null;

    private static Outcome Answer(bool? answer) => (answer == false ? 0 : Outcome.Accepts) | (answer == true ? 0 : Outcome.Refuses);

    private Outcome Run(IOperation? statement, int depth)
    {
        if (++depth > MostDepth || ++_steps > MostSteps)
        {
            return Outcome.Accepts | Outcome.Refuses | Outcome.GoesOn;
        }

        switch (statement)
        {
            case null or IAnonymousFunctionOperation or ILocalFunctionOperation:
                return Outcome.GoesOn;
            case IReturnOperation exit:
                return exit.ReturnedValue is null ? Outcome.Accepts : Answer(Truth(exit.ReturnedValue, depth));
            case IThrowOperation:
                return Outcome.Throws;
            case IBlockOperation block:
                return block.Operations.Aggregate(Outcome.GoesOn, (sofar, next) =>
                    sofar.HasFlag(Outcome.GoesOn) ? Replace(sofar, Outcome.GoesOn, Run(next, depth)) : sofar);
            case IConditionalOperation branch:
                bool? condition = Truth(branch.Condition, depth);
                return (condition == false ? 0 : Run(branch.WhenTrue, depth)) | (condition == true ? 0 : Run(branch.WhenFalse, depth));
            case ITryOperation attempt:
                Outcome tried = Run(attempt.Body, depth);
                Outcome uncaught = attempt.Catches.Any(CatchesAll) ? tried & ~Outcome.Throws : tried;
                return attempt.Catches.Aggregate(uncaught, (sofar, handler) => sofar | Run(handler.Handler, depth));
            case IInvocationOperation or IInvalidOperation when MayThrow(statement):
                return Outcome.Throws | Outcome.GoesOn;
            default:
                return statement.ChildOperations.Aggregate(Outcome.GoesOn, (sofar, child) => sofar | Run(child, depth));
        }
    }

    private bool CatchesAll(ICatchClauseOperation handler) =>
        handler.Filter is null && (callback.ReturnsVoid || handler.ExceptionType.Name is nameof(Exception) or nameof(Object));

    private bool MayThrow(IOperation call) => callback.ReturnsVoid
        ? Call.From(call) is { } made && scope.Project.Catalog.Find(made) is null
        : call is IInvocationOperation helper && scope.CodeOf(helper.TargetMethod)?.Descendants().OfType<IThrowOperation>().Any() == true;

    private bool? Truth(IOperation condition, int depth)
    {
        condition = condition.WithoutConversions();
        if (++depth > MostDepth || ++_steps > MostSteps || condition.ConstantValue.HasValue)
        {
            return condition.ConstantValue.Value as bool?;
        }

        return condition switch
        {
            IUnaryOperation { OperatorKind: UnaryOperatorKind.Not } not => !Truth(not.Operand, depth),
            IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd } both =>
                Truth(both.LeftOperand, depth) & Truth(both.RightOperand, depth),
            IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalOr } either =>
                Truth(either.LeftOperand, depth) | Truth(either.RightOperand, depth),
            IConditionalOperation { WhenFalse: { } other } choice => Truth(choice.Condition, depth) is { } taken
                ? Truth(taken ? choice.WhenTrue : other, depth)
                : Agreed([Truth(choice.WhenTrue, depth), Truth(other, depth)]),
            ISwitchExpressionOperation choice => Agreed(choice.Arms.Select(arm => Truth(arm.Value, depth))),
            ILocalReferenceOperation local => Held(local, depth),
            IInvocationOperation call when scope.CodeOf(call.TargetMethod) is { } code =>
                (Run(code, depth) & ~Outcome.GoesOn) switch { Outcome.Accepts => true, Outcome.Refuses => false, _ => null },
            _ => Assumed(condition) ^ CertificateTests.IsNegated(condition),
        };
    }

    private bool? Held(ILocalReferenceOperation local, int depth)
    {
        var reach = Reach.Of(scope.WritesTo(local), local);
        IEnumerable<Write> writes = reach.IsOverBudget ? [] : reach.Before.Concat(reach.Carried);
        return Agreed(writes.Select(write => write is { Source: { } source, Call: null } ? Truth(source, depth) : null));
    }

    private bool? Assumed(IOperation test)
    {
        if (CertificateTests.IsChainCheck(test))
        {
            return chainIsGood;
        }

        if (CertificateTests.IsPinComparison(test, scope))
        {
            return pinMatches;
        }

        // An empty list is one way for no pin to match.
        if (pinMatches == false && CertificateTests.IsMemberEmpty(test))
        {
            return hasNoPins;
        }

        // Where there is a pin to match, there is a certificate.
        return pinMatches is not null && CertificateTests.IsParameterNull(test) ? false : null;
    }
}
