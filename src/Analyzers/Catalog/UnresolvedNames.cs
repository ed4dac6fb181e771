using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Sealwright.Analyzers.Catalog;

/// <summary>Guesses whose member is called when a reference is missing, and the names as written are all that there is to go by.</summary>
internal static class UnresolvedNames
{
    /// <summary>
    /// The name of the member's type, or of what stands for it. Empty if nothing names it, null if the type is not missing.
    /// </summary>
    public static string? OfOwner(Call call)
    {
        if (call.Access == Access.New)
        {
            return call.Operation.Type is IErrorTypeSymbol ? call.Name : null;
        }

        if (call.Receiver?.WithoutConversions() is not { } receiver)
        {
            return call.Operation.Syntax switch
            {
                AssignmentExpressionSyntax { Parent.Parent: ObjectCreationExpressionSyntax creation } => creation.Type.LastName(),

                // A method of a base class that is missing.
                InvocationExpressionSyntax { Expression: IdentifierNameSyntax } => string.Empty,
                _ => null,
            };
        }

        return receiver.Type switch
        {
            IErrorTypeSymbol { Name: not ("" or "var") } missing => missing.Name,
            IErrorTypeSymbol or null => Written(receiver.Syntax),
            _ => null,
        };
    }

    private static string Written(SyntaxNode receiver) => receiver switch
    {
        // Preferences.Default is the Preferences, whereas Values alone could be anything's.
        MemberAccessExpressionSyntax { Name.Identifier.ValueText: "Default" or "Current" } single => single.Expression.LastName(),
        MemberAccessExpressionSyntax { Name.Identifier.ValueText: "Properties" or "Values" } bag => $"{Owner(bag)}.{bag.LastName()}",
        InvocationExpressionSyntax invocation => invocation.Expression.LastName(),
        _ => receiver.LastName(),
    } ?? string.Empty;

    private static string? Owner(MemberAccessExpressionSyntax bag) =>
        bag.Expression is MemberAccessExpressionSyntax { Name.Identifier.ValueText: "Current" } single
            ? single.Expression.LastName()
            : bag.Expression.LastName();
}
