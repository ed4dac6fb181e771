using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Sealwright.Analyzers.Catalog;

namespace Sealwright.Analyzers.Flow;

// Fields and properties: everything that the project ever puts into one, on whichever instance.
internal sealed partial class Tracer
{
    private const int MostMakers = 2;

    private MemberWrites MemberWrites => field ??= new(project, writes, inOwnTypeOnly: staysNear);

    private Value Member(Call read)
    {
        ISymbol member = read.Member!.OriginalDefinition;
        IOperation operation = read.Operation;
        string name = NameOf(read);
        bool isOwn = read.Receiver is null or IInstanceReferenceOperation;
        if (read.Target is { } getter && (getter.IsAbstract || project.RootOf(getter) is not null))
        {
            return Returned(read, getter).Named(name, member, operation);
        }

        if (isOwn)
        {
            return Read(operation, member, () => Exposed(member)).Named(name, member, operation);
        }

        // An object that was built here holds what it was built with, whatever other instances hold.
        if (read.Receiver is ILocalReferenceOperation local && BuiltWith(local, member) is { } built)
        {
            return built.Named(name, member, operation);
        }

        Value value = Read(operation, member, () => OfAnother(MemberValue(member), read.Receiver));
        return (value.Step == Step.Stored && !IsLongLived(read.Receiver) ? value.Inputs[0].Value : value).Named(name, member, operation);
    }

    // While a class is there twice, as after a copy or a merge, its members are ambiguous. The nearest copy stands for all.
    private ISymbol? DeclaredTwice(IOperation read) =>
        read is { Syntax: IdentifierNameSyntax or MemberAccessExpressionSyntax, SemanticModel: { } model }
        && model.GetSymbolInfo(read.Syntax, project.Cancellation) is { CandidateReason: CandidateReason.Ambiguous } ambiguity
            ? ambiguity.CandidateSymbols.Where(member => member is IFieldSymbol or IPropertySymbol && project.Catalog.IsInProject(member))
                .OrderBy(member => member.Locations[0].SourceTree != read.Syntax.SyntaxTree).FirstOrDefault()
            : null;

    /// <summary>Fills in what the constructor of another object than this one was given.</summary>
    private Value OfAnother(Value value, IOperation? receiver) => value.Replace(leaf =>
    {
        if (leaf.Symbol is not IParameterSymbol { ContainingSymbol: IMethodSymbol maker })
        {
            return null;
        }

        if (CreationBehind(receiver) is { } creation && maker.IsSameSymbol(creation.Target))
        {
            return Bind(leaf, creation, maker) is var given && receiver is IMemberReferenceOperation ? Close(given) : given;
        }

        // A type that is made in many places stands for many values, and an object that passes through may be any of them.
        return IsLongLived(receiver) || !project.IsCalledMoreThan(MostMakers, maker) ? Close(leaf) : Value.Unknown.PassedFor(leaf);
    });

    // The one creation that an expression can stand for, where that is plain to see.
    private Call? CreationBehind(IOperation? receiver)
    {
        IOperation? source = receiver?.WithoutConversions() switch
        {
            ILocalReferenceOperation local =>
                Writes.In(project.BodyOf(local), local.Local) is { Count: 1 } only ? only[0].Source : null,
            IFieldReferenceOperation { Field: { IsReadOnly: true } field } =>
                project.OperationAt((project.Declarations(field).FirstOrDefault() as VariableDeclaratorSyntax)?.Initializer?.Value),
            var other => other,
        };
        return source?.WithoutConversions() is IObjectCreationOperation creation ? Call.From(creation) : null;
    }

    // What anyone may set from outside the project is not known to be set only once.
    private Value Exposed(ISymbol member)
    {
        Value value = MemberValue(member);
        bool isSettable = member is IPropertySymbol { SetMethod: { DeclaredAccessibility: Accessibility.Public, IsInitOnly: false } }
            or IFieldSymbol { IsReadOnly: false, DeclaredAccessibility: Accessibility.Public };
        return isSettable && value.Step == Step.Stored ? value.Inputs[0].Value : value;
    }

    // The same object on every call, as injected options are, and not one that comes and goes with each message.
    private static bool IsLongLived(IOperation? receiver) => receiver?.WithoutConversions() switch
    {
        null or IInstanceReferenceOperation => true,
        IFieldReferenceOperation { Field.IsReadOnly: true } field => IsLongLived(field.Instance),
        IPropertyReferenceOperation { Property: { IsReadOnly: true, IsIndexer: false, Name: not "Current" } } property =>
            IsLongLived(property.Instance),
        IParameterReferenceOperation parameter =>
            parameter.Parameter.ContainingSymbol is IMethodSymbol { MethodKind: MethodKind.Constructor },
        _ => false,
    };

    private Value? BuiltWith(ILocalReferenceOperation holder, ISymbol member)
    {
        Body body = project.BodyOf(holder);
        if (CreationBehind(holder) is not { Target: { } constructor } creation)
        {
            return null;
        }

        Write[] own = [.. Writes.In(body, member).Where(write => write.Replaces)];
        if (own.Length == 0)
        {
            return MemberValue(member) is { Step: Step.Stored } once ? Bind(once.Inputs[0].Value, creation, constructor) : null;
        }

        return own.Length == 1 && creation.Operation.Syntax.Holds(own[0].Operation.Syntax) ? Written(own[0], holder) : null;
    }

    /// <summary>A member's value, with its constructors' parameters left open for their callers to fill in.</summary>
    private Value MemberValue(ISymbol member) => Once(member, () =>
    {
        if (MemberWrites.To(member) is not { } writes)
        {
            return Value.Unknown;
        }

        ILookup<bool, Write> changes = writes.Where(write => !write.Replaces).ToLookup(MemberWrites.IsSetUp);
        bool isReassigned = writes.Any(write => write.Replaces && !MemberWrites.IsSetUp(write));
        List<Value> paths = [.. Initial(member), .. writes.Where(write => write.Replaces).Select(write => After(Value.Unknown, write))];

        // A number that is worked out from its own last value advances.
        if (isReassigned && Types.IsNumber(writes[0].Reference.Type) && paths.SelectMany(path => path.Trail()).Any(IsAdvancing))
        {
            return new Value(Step.Counter);
        }

        // An empty start is a placeholder for what configuration, a binding or a later assignment puts there.
        paths.RemoveAll(path => path.Paths().All(Origins.IsBlank) && member is not IFieldSymbol { IsReadOnly: true });
        if (isReassigned && paths.Count > 1 && paths[0].Bare.Step == Step.Zeroed)
        {
            paths.RemoveAt(0);
        }

        Value value = changes[true].Aggregate(Value.Choice(paths), After);
        if (!isReassigned)
        {
            value = new Value(Step.Stored, new Input(Slot.Data, value))
            {
                Symbol = member,
                Site = project.Declarations(member).FirstOrDefault(),
            };
        }

        return changes[false].Aggregate(value, After);

        static bool IsAdvancing(Value step) => step.Step is Step.Cycle or Step.Counter;

        Value After(Value earlier, Write write) =>
            Close(AfterLoops(Apply(write, earlier), write.Operation, project.BodyOf(write.Operation).Root), openFor: member.ContainingType);
    });

    private IEnumerable<Value> Initial(ISymbol member) => member is IParameterSymbol captured
        ? [Parameter(captured)]
        : project.Declarations((member as IFieldSymbol)?.AssociatedSymbol ?? member).Select(InitialAt).OfType<Value>();

    private Value? InitialAt(SyntaxNode declaration)
    {
        // A positional record's property is declared by the parameter that it starts with.
        if (declaration is ParameterSyntax positional)
        {
            return project.ModelOf(positional.SyntaxTree).GetDeclaredSymbol(positional, project.Cancellation) is { } parameter
                ? Parameter(parameter)
                : null;
        }

        return project.OperationAt(InitializerOf(declaration)) is ISymbolInitializerOperation start ? Trace(start.Value) : null;
    }

    private static EqualsValueClauseSyntax? InitializerOf(SyntaxNode declaration) =>
        (declaration as VariableDeclaratorSyntax)?.Initializer ?? (declaration as PropertyDeclarationSyntax)?.Initializer;
}
