using Sealwright.CodeFixes.Migration.Sides;
using Sealwright.CodeFixes.Migration.Slicing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Cuts;

/// <summary>The steps by which a side locks and configures a cipher that it keeps in a field.</summary>
internal static class SharedCipher
{
    public static IEnumerable<Step> SetUp(Format format, Side side)
    {
        if (FieldOf(side) is not { } field)
        {
            return [];
        }

        Body body = side.Body;
        List<Step> settings = IsSetAnewByEachReader(format, field) ? [.. Settings(side, field).Select(setting => setting.Step)] : [];
        IEnumerable<Step> locks = side.Call.Ancestors().OfType<LockStatementSyntax>()
            .Where(guard => field.Is(side.Code.Symbol(guard.Expression))
            && body.Steps.Where(step => guard.Statement.Contains(step.Node)).All(step => !step.Effects.IsImpure || settings.Contains(step)))
            .Select(guard => body.StepOf(guard.Expression)).OfType<Step>();
        return settings.Concat(locks);
    }

    private static IFieldSymbol? FieldOf(Side side) =>
        side.Call.Receiver() is { } cipher
        && side.Code.Symbol(cipher) is IFieldSymbol { DeclaredAccessibility: Accessibility.Private } field
            ? field
            : null;

    /// <summary>A writer's settings can go only if no reader, and nothing else, lives off what it leaves in the cipher.</summary>
    private static bool IsSetAnewByEachReader(Format format, IFieldSymbol field)
    {
        Codebase code = format.Code;
        var written = new HashSet<string>(format.Writers.SelectMany(writer => Settings(writer, field)).Select(setting => setting.Name));
        return format.Readers.All(reader =>
            written.IsSubsetOf(Settings(reader, field).Select(setting => setting.Name)
                .Concat(reader.Call.Arguments().Count >= 2 ? ["Key", "IV"] : [])))
            && code.References.To(field).All(use =>
                use.EnclosingMember() is ConstructorDeclarationSyntax || Body.IsHousekeeping((ExpressionSyntax)use.WithQualifier())
                || format.Sides.Any(side => side.Member.Contains(use)));
    }

    /// <summary>The statements before the side that set a property of the cipher, each with the property's name.</summary>
    private static IEnumerable<(Step Step, string Name)> Settings(Side side, IFieldSymbol field) =>
        from step in side.Body.Steps
        where step.Node.Span.End <= side.Call.SpanStart
        let member = MemberSetBy(side, (step.Node as ExpressionStatementSyntax)?.Expression)
        where member is not null && field.Is(side.Code.Symbol(member.Expression))
        select (step, member.Name.Identifier.ValueText.Replace("Generate", ""));

    private static MemberAccessExpressionSyntax? MemberSetBy(Side side, ExpressionSyntax? action) => action switch
    {
        AssignmentExpressionSyntax setting
            when Effects.Of(side.Code, setting.Right) is { IsImpure: false } value && value.Mutates.All(side.Body.Owns) =>
            setting.Left as MemberAccessExpressionSyntax,
        InvocationExpressionSyntax call when call.MethodName() == "GenerateIV" => call.Expression as MemberAccessExpressionSyntax,
        _ => null,
    };
}
