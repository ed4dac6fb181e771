using Sealwright.Analyzers.Catalog;

namespace Sealwright.Analyzers.Flow;

/// <summary>
/// The writes that a read can see. They are found on the operation tree, by walking back from the read until every path
/// has met a write, so the cost follows the number of writes passed and not the size of the method.
/// </summary>
internal sealed class Reach
{
    /// <summary>Past this many writes on the way back, the variable is unknown.</summary>
    public const int MostWrites = 48;

    private readonly HashSet<IOperation> _around;
    private readonly HashSet<IOperation> _written = [];
    private readonly bool _isAtExit;

    private Reach(IOperation read, bool isAtExit)
    {
        _around = [read, .. read.Ancestors()];
        _isAtExit = isAtExit;
    }

    /// <summary>The writes that may be the last before the read.</summary>
    public List<Write> Before { get; } = [];

    /// <summary>The writes that stand after the read, but reach it on a loop's next turn or a lambda's later call.</summary>
    public List<Write> Carried { get; } = [];

    /// <summary>Whether every path to the read passes one of the writes.</summary>
    public bool IsComplete { get; private set; }

    public bool IsOverBudget { get; private set; }

    public static Reach Of(IReadOnlyList<Write> writes, IOperation read) =>
        new Reach(read, isAtExit: false).Search(writes, read, read.Syntax.SpanStart);

    /// <summary>What a variable may hold when the code of <paramref name="function"/> ends.</summary>
    public static Reach AtExit(IReadOnlyList<Write> writes, IOperation function) =>
        new Reach(function, isAtExit: true).Search(writes, function, function.Syntax.Span.End);

    private static int CountBefore(IReadOnlyList<Write> writes, int position)
    {
        (int low, int high) = (0, writes.Count);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = writes[middle].Position <= position ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private static bool IsFunction(IOperation operation) => operation is IAnonymousFunctionOperation or ILocalFunctionOperation;

    private Reach Search(IReadOnlyList<Write> writes, IOperation read, int position)
    {
        int count = CountBefore(writes, position);
        Write? last = null;
        for (int i = count - 1; i >= 0 && last is null; i--)
        {
            IsOverBudget = count - i > MostWrites;
            if (IsOverBudget)
            {
                return this;
            }

            if (CanReach(writes[i]))
            {
                Before.Add(writes[i]);
                last = CompletesEveryPath(writes[i]) ? writes[i] : null;
            }
        }

        IsComplete = last is not null;
        IOperation? repeated = read.Ancestors()
            .TakeWhile(parent => last is not { Replaces: true } || !parent.Syntax.Holds(last.Operation.Syntax))
            .LastOrDefault(parent => parent is ILoopOperation || IsFunction(parent));
        int end = repeated is null ? 0 : IsFunction(repeated) ? int.MaxValue : repeated.Syntax.Span.End;
        Carried.AddRange(writes.Skip(count).Take(repeated is null ? 0 : MostWrites + 1).TakeWhile(write => write.Position <= end));

        // A local function can be declared after the code that calls it.
        if (repeated is null && writes.Count - count is > 0 and <= MostWrites)
        {
            Carried.AddRange(writes.Skip(count).Where(IsInOtherFunction));
        }

        IsOverBudget = Carried.Count > MostWrites;
        return this;
    }

    private bool IsInOtherFunction(Write write) =>
        write.Operation.Ancestors().Any(parent => parent is ILocalFunctionOperation && !_around.Contains(parent));

    private bool CanReach(Write write)
    {
        IOperation node = write.Operation;
        for (; node.Parent is { } parent && !_around.Contains(parent); node = parent)
        {
            if (_written.Contains(parent) || (Leaves(parent) && !parent.Ancestors().Any(IsFunction)))
            {
                return false;
            }
        }

        return node.Parent switch
        {
            IConditionalOperation branch => node == branch.Condition,
            ISwitchOperation or ISwitchExpressionOperation => node is not (ISwitchCaseOperation or ISwitchExpressionArmOperation),
            _ => true,
        };
    }

    private bool CompletesEveryPath(Write write)
    {
        for (IOperation node = write.Operation; node.Parent is { } parent; node = parent)
        {
            _written.Add(node);
            if (_around.Contains(parent))
            {
                return !IsFunction(node);
            }

            if (!AlwaysWrites(parent, node, write))
            {
                return false;
            }
        }

        return true;
    }

    private bool AlwaysWrites(IOperation parent, IOperation child, Write write) => parent switch
    {
        IConditionalOperation branch =>
            child == branch.Condition || (IsDone(branch.WhenTrue) && branch.WhenFalse is { } other && IsDone(other)),
        ISwitchOperation choice => child == choice.Value
            || (choice.Cases.All(IsDone)
                && choice.Cases.Any(section => section.Clauses.Any(clause => clause.CaseKind == CaseKind.Default))),
        ISwitchExpressionOperation choice => child == choice.Value || choice.Arms.All(IsDone),
        ITryOperation attempt =>
            child == attempt.Finally || (IsDone(attempt.Body) && attempt.Catches.All(handler => IsDone(handler.Handler))),

        // A loop that fills a buffer is taken to run: one that does not leaves nothing worth using.
        ILoopOperation loop => write.ChangesContent || child != loop.Body || loop is IWhileLoopOperation { ConditionIsTop: false },
        ICoalesceOperation fallback => child == fallback.Value,
        _ => !IsFunction(parent),
    };

    private bool IsDone(IOperation branch) => _written.Contains(branch) || Leaves(branch);

    private bool Leaves(IOperation statement) => statement switch
    {
        IBlockOperation block => block.Operations.LastOrDefault() is { } last && Leaves(last),
        ISwitchCaseOperation section => section.Body.LastOrDefault() is { } last && Leaves(last),
        IReturnOperation => statement.Kind != OperationKind.YieldReturn && !_isAtExit,
        _ => statement.WithoutConversions() is IThrowOperation,
    };
}
