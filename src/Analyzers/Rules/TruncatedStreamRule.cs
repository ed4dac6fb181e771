using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;

namespace Sealwright.Analyzers.Rules;

/// <summary>SEAL025: a crypto stream's output is taken before its last block, or its input from a single read.</summary>
internal sealed class TruncatedStreamRule() : Rule(Descriptors.TruncatedStream, Act.Transform)
{
    private const int MostHelpers = 3;

    private static readonly string[] Takers = ["ToArray", "GetBuffer", "CopyTo", "CopyToAsync", "WriteTo"];

    public override IEnumerable<Finding> Check(Use use, Scope scope)
    {
        if (!GivesCryptoStream(use) || use.Value.Own(Slot.StreamMode).Text() is not { } mode)
        {
            return [];
        }

        Finding? finding = mode == "Write"
            ? TakenEarly(use.Call, scope) ?? NeverFinished(use.Operation, scope)
            : ReadOnce(use.Operation, scope);
        return finding is null ? [] : [finding];
    }

    private static bool GivesCryptoStream(Use use) => use.Operation.Type?.Name == "CryptoStream"
        || (use.Inner is { } inner && inner.Operation.Consumer() is IReturnOperation && GivesCryptoStream(inner));

    private static Finding? TakenEarly(Call creation, Scope scope)
    {
        const string Problem = "The output is taken before the crypto stream has written its final block, so its end is missing";
        IOperation stream = creation.Operation;
        return creation.Arguments.Select(output => output.Value.WithoutConversions().Variable())
            .OfType<ILocalSymbol>().Where(output => Types.IsStream(output.Type))
            .SelectMany(scope.Project.BodyOf(stream).References)
            .Where(read => read.Syntax.SpanStart > stream.Syntax.Span.End && IsTaken(read, MostHelpers, scope))
            .Select(read => read.Consumer()!.Syntax)
            .Where(take => !new StreamEnding(take, scope).IsReached(stream))
            .Select(take => new Finding(Problem, stream.Syntax) { Place = take }).FirstOrDefault();
    }

    private static bool IsTaken(IOperation output, int levels, Scope scope) => output.Parent switch
    {
        IInvocationOperation call => Takers.Contains(call.TargetMethod.Name),
        IArgumentOperation { Parameter.OriginalDefinition: { ContainingSymbol: IMethodSymbol helper } parameter } when levels > 0 =>
            scope.Project.BodyOf(helper)?.References(parameter).Any(read => IsTaken(read, levels - 1, scope)) == true,
        _ => false,
    };

    private static Finding? NeverFinished(IOperation stream, Scope scope) =>
        Tracer.HolderOf(stream) is ILocalSymbol && !new StreamEnding(take: null, scope).IsReached(stream)
            ? new Finding("The crypto stream is never flushed or disposed, so its final block is never written", stream.Syntax)
            : null;

    private static Finding? ReadOnce(IOperation creation, Scope scope)
    {
        IEnumerable<IOperation> mentions = Tracer.HolderOf(creation) is ILocalSymbol variable
            ? scope.Project.BodyOf(creation).References(variable).OfType<ILocalReferenceOperation>()
            : [creation];
        IOperation?[] users = [.. mentions.Where(MayRead).Select(mention => mention.Consumer())];
        if (users.Length == 1 && users[0] is IInvocationOperation { TargetMethod: { Name: "Read" or "ReadAsync", IsStatic: false } } read
            && !read.Ancestors().Any(parent => parent is ILoopOperation && !parent.Syntax.Holds(creation.Syntax)))
        {
            const string Problem = "The data is taken from a single Read, which may return only a part of it";
            return new Finding(Problem, creation.Syntax) { Place = read.Syntax };
        }

        return null;
    }

    private static bool MayRead(IOperation mention) => mention.Consumer() switch
    {
        IInvocationOperation call => !StreamEnding.IsFinisher(call) && call.TargetMethod.Name != "Flush",
        ISimpleAssignmentOperation assignment => assignment.Target != mention,
        var other => other is not (IBinaryOperation or IUsingOperation or IConditionalAccessOperation),
    };
}
