using Microsoft.CodeAnalysis.CSharp.Syntax;
using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;

namespace Sealwright.Analyzers.Rules;

/// <summary>SEAL021: a MAC or a password hash is checked by a comparison that stops at the first difference.</summary>
internal sealed class TimingCompareRule() : Rule(Descriptors.TimingCompare, Act.Digest | Act.Derive)
{
    public override IEnumerable<Finding> Check(Use use, Scope scope)
    {
        bool isPassword = use.Does(Act.Derive) || HashPurposes.PasswordIn(use, scope) is not null;
        bool isMac = use.Value.Step == Step.Mac || HashPurposes.IsHomeMadeMac(use, scope.Vocabulary);
        if (!isPassword && !isMac)
        {
            return [];
        }

        string problem = $"This comparison of a {(isPassword ? "password hash" : "MAC")} stops at the first difference, "
            + "so its timing shows how much of a guess is right";

        // A helper that gives the verdict compares the hash itself, and only its caller shows that it is a password's.
        Use? giver = use.Chain.FirstOrDefault(place => place.Operation.Type?.SpecialType != SpecialType.System_Boolean);
        return
            from comparison in giver is null ? [] : LeakingComparisons(giver, scope)
            where !(isPassword && IsInQuery(comparison))
            select new Finding(problem, comparison) { Place = comparison, Cause = comparison, Holder = giver == use ? null : use.Helper };
    }

    private static IEnumerable<SyntaxNode> LeakingComparisons(Use use, Scope scope)
    {
        // Only a local function's callers are in this member, and a warning has to be.
        SyntaxNode member = scope.Project.BodyOf(use.Operation).Root.Syntax;
        int callerLevels = Body.FunctionOf(use.Operation) is null ? 0 : 1;
        return
            from destination in scope.Analysis.Destinations.Of(use.Operation, callerLevels)
            where member.Holds(destination.Operation.Syntax)
            where Leaks(WithKnownType(destination, use)) || LeaksInHelper(destination, scope)
            where use.Inner is null || IsReturned(use, scope)
            select destination.Operation.Syntax;
    }

    // A query's predicate mostly runs in the database, where no other comparison can be had.
    private static bool IsInQuery(SyntaxNode comparison) => comparison.Ancestors().TakeWhile(parent => parent is not StatementSyntax)
        .Any(parent => parent is LambdaExpressionSyntax { Parent: ArgumentSyntax } or WhereClauseSyntax);

    // What comes from a missing library has the type of the hash that it is compared with.
    private static Destination WithKnownType(Destination destination, Use use) => destination.Type is IErrorTypeSymbol
        ? destination with { Type = Types.Awaited(use.Helper?.ReturnType ?? use.Operation.Type) }
        : destination;

    private static bool Leaks(Destination destination)
    {
        if (!destination.IsComparison || Call.NameOf(destination.Operation, out _) == "FixedTimeEquals")
        {
            return false;
        }

        // Arrays that are compared with == are compared by reference, which leaks nothing.
        return Types.IsText(destination.Type) || destination.Type?.Name is "StringValues"
            || (Types.IsBytes(destination.Type) && destination.Operation is not IBinaryOperation)
            || (destination.Type?.SpecialType == SpecialType.System_Byte && LeavesLoop(destination.Operation));
    }

    private static bool LeaksInHelper(Destination destination, Scope scope) =>
        destination.Parameter?.OriginalDefinition is { } parameter
        && parameter.ContainingSymbol is IMethodSymbol { ReturnType.SpecialType: SpecialType.System_Boolean, Parameters.Length: 2 }
        && scope.Destinations(parameter).Any(Leaks);

    private static bool IsReturned(Use use, Scope scope) => scope.Analysis.TracerFor(Family.Digests).Trace(use.Operation).ReadableTrail()
        .Any(step => use.Does(Act.Derive) ? step.Step == Step.PasswordKdf : step.Step is Step.Mac or Step.Hash);

    private static bool LeavesLoop(IOperation comparison) =>
        comparison.Parent is IConditionalOperation branch && (branch.Parent is ILoopOperation || branch.Parent?.Parent is ILoopOperation)
        && branch.Descendants().Any(exit => exit is IReturnOperation or IThrowOperation or IBranchOperation);
}
