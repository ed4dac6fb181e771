using Microsoft.CodeAnalysis.Operations;
using Sealwright.Analyzers;
using Sealwright.CodeFixes.Editing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Randomness;

/// <summary>Takes a member's random numbers from <c>RandomNumberGenerator</c>.</summary>
internal sealed class RandomFixer : IFixer
{
    private const string Title = "Use RandomNumberGenerator";

    public IReadOnlyList<string> Rules { get; } = [RuleIds.WeakRandom];

    public IEnumerable<Fix> Offer(Codebase code, Diagnostic diagnostic, SyntaxNode node)
    {
        if (code.PlacesOf(diagnostic).Select(code.Operation).Select(Draw.From).FirstOrDefault(draw => draw is not null) is not { } flagged)
        {
            return [Fix.Withheld(diagnostic, node, "RandomNumberGenerator has no method that gives this kind of value")];
        }

        if (flagged.MayBeReplayed(code))
        {
            return [Fix.Withheld(diagnostic, node, "the generator may have a seed, and stored data may depend on its numbers")];
        }

        // The parts of one secret are drawn by one member, so its other draws move too.
        SyntaxNode member = flagged.Syntax.EnclosingMember() is { } enclosing and not GlobalStatementSyntax ? enclosing : flagged.Syntax;
        List<Draw> draws = [.. member.DescendantNodesAndSelf().OfType<InvocationExpressionSyntax>().Select(code.Operation).Select(Draw.From)
            .OfType<Draw>()
            .Where(draw => !draw.MayBeReplayed(code) && (flagged.MayHaveEmptyRange || !draw.MayHaveEmptyRange))];
        var edits = new EditSet();
        draws.ForEach(draw => Replace(code, edits, draw));
        RemoveUnusedGenerators(code, edits, draws);
        Fix fix = flagged.MayHaveEmptyRange
            ? new($"{Title} (which throws if the range is empty)", edits, FixUse.EditorOnly)
            : new(Title, edits, FixUse.Bulk);
        return [fix with { Otherwise = Fix.Withheld(diagnostic, node, "this target framework's RandomNumberGenerator lacks the method") }];
    }

    private static void Replace(Codebase code, EditSet edits, Draw draw)
    {
        string generator = new Names(code, edits, draw.Syntax).Type("System.Security.Cryptography.RandomNumberGenerator");

        // These take spans, from which older C# cannot infer the element type of an array.
        string typeArguments = draw.Call.TargetMethod.TypeArguments is [var element]
            ? $"<{element.ToMinimalDisplayString(code.Model(draw.Syntax), draw.Syntax.SpanStart)}>"
            : "";
        edits.Replace(draw.Syntax.Expression, $"{generator}.{draw.Member}{typeArguments}");
        if (draw.Call.Arguments.IsEmpty)
        {
            edits.Insert(draw.Syntax.SyntaxTree, draw.Syntax.ArgumentList.OpenParenToken.Span.End, "int.MaxValue");
        }

        foreach (IArgumentOperation argument in draw.Call.Arguments.Where(_ => draw.Member is "GetInt32" or "Fill"))
        {
            if (argument.Syntax is ArgumentSyntax { NameColon.Name: var label })
            {
                edits.Replace(label, draw.Member == "Fill"
                    ? "data"
                    : argument.Parameter?.Ordinal == draw.Call.Arguments.Length - 1 ? "toExclusive" : "fromInclusive");
            }
        }
    }

    private static void RemoveUnusedGenerators(Codebase code, EditSet edits, List<Draw> draws)
    {
        foreach (ILocalSymbol local in draws.Select(draw => draw.Call.Instance).OfType<ILocalReferenceOperation>()
            .Select(reference => reference.Local))
        {
            if (code.Declaration(local).OwnStatement() is { } statement
                && code.UsesOf(local).All(use => draws.Exists(draw => draw.Call.Instance?.Syntax == use)))
            {
                edits.RemoveKeepingComments(statement);
            }
        }
    }
}
