using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;

namespace Sealwright.Analyzers.Rules;

/// <summary>Tells whether a stream may have been flushed or closed by the time that its output is taken.</summary>
/// <param name="take">The place where the output is taken, or null for the end of the member.</param>
/// <param name="scope">The analysis.</param>
internal sealed class StreamEnding(SyntaxNode? take, Scope scope)
{
    private static readonly string[] Finishers = ["FlushFinalBlock", "FlushFinalBlockAsync", "Close", "Dispose", "DisposeAsync", "Clear"];
    private static readonly string[] Writers = ["CopyTo", "CopyToAsync", "Serialize", "SerializeAsync", "Save", "WriteTo"];

    public static bool IsFinisher(IInvocationOperation call) => Finishers.Contains(call.TargetMethod.Name);

    /// <summary>Closing a writer closes the stream that it wraps, so any layer can finish it.</summary>
    public bool IsReached(IOperation stream)
    {
        if (WrapperOf(stream) is { } wrapper)
        {
            return !LeavesOpen(wrapper) && IsReached(wrapper);
        }

        if (Tracer.HolderOf(stream) is not ILocalSymbol variable)
        {
            return stream.Consumer() is not IInvocationOperation || MayFinish(stream);
        }

        return scope.Project.BodyOf(stream).References(variable).Any(mention => MayRunBeforeTake(mention) && Finishes(mention));
    }

    private static IOperation? WrapperOf(IOperation stream) => stream.Consumer() switch
    {
        IObjectCreationOperation creation => creation,
        IInvocationOperation { Type.Name: "StreamWriter" or "TextWriter" or "BinaryWriter" } factory => factory,
        _ => null,
    };

    private static SyntaxNode? DisposingScope(IOperation mention) => mention.Ancestors().SkipWhile(IsDeclaring).FirstOrDefault() switch
    {
        IUsingOperation statement => statement.Syntax,
        IUsingDeclarationOperation declaration => declaration.Parent?.Syntax,
        _ => null,
    };

    private static bool IsDeclaring(IOperation operation) =>
        operation is IVariableDeclarationOperation or IVariableDeclarationGroupOperation or IConversionOperation;

    // Code that is handed the stream may close it, unless it is known only to write.
    private static bool MayFinish(IOperation mention) => mention.Consumer() switch
    {
        IInvocationOperation call when call.Instance?.WithoutConversions() == mention => IsFinisher(call),
        IInvocationOperation call => !Writers.Contains(call.TargetMethod.Name),
        IPropertyReferenceOperation => false,
        ISimpleAssignmentOperation assignment => assignment.Target != mention,
        _ => true,
    };

    private bool MayRunBeforeTake(IOperation mention) =>
        take is null || mention.Syntax.SpanStart < take.SpanStart || Body.FunctionOf(mention) is not null;

    private bool Finishes(IOperation mention)
    {
        if (DisposingScope(mention) is { } lifetime)
        {
            return !lifetime.Holds(take);
        }

        return mention is ILocalReferenceOperation
            && (WrapperOf(mention) is { } layer ? !LeavesOpen(layer) && IsReached(layer) : MayFinish(mention));
    }

    private bool LeavesOpen(IOperation wrapper)
    {
        IEnumerable<IOperation> creations = wrapper is IInvocationOperation { TargetMethod: var factory }
            ? scope.Project.BodyOf(factory)?.Returned(factory) ?? []
            : [wrapper];
        return creations.SelectMany(creation => Call.From(creation.WithoutConversions())?.Arguments ?? [])
            .Any(argument => argument.Parameter?.Name == "leaveOpen" && scope.Tracer.Trace(argument.Value).Bare.Literal is true);
    }
}
