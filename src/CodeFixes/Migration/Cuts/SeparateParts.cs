using Sealwright.CodeFixes.Migration.Slicing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Cuts;

/// <summary>
/// An IV, salt, tag or MAC that is kept in a member beside the ciphertext. New data leaves the member empty, provided
/// that nothing but the legacy reader reads it: any other code might count on its size.
/// </summary>
internal sealed class SeparateParts(IReadOnlyList<Cut> cuts)
{
    private readonly Codebase _code = cuts[0].Side.Code;

    /// <summary>The cuts without those parts; null when there are none, or they must still be written.</summary>
    public List<Cut>? Drop()
    {
        if (cuts.Any(cut => cut.IsWide || cut.SwapsTransform || cut.Flag is not null))
        {
            return null;
        }

        List<Part> parts = [.. cuts.Where(cut => cut.Side.Writes).SelectMany(PartsOf).Where(part => IsOnlyReadByReaders(part.Member))];
        List<SyntaxNode> reads = [.. parts.SelectMany(part => ReadsOf(part.Member)).Distinct()];
        List<Cut> changed = [.. cuts.Select(cut => cut.Side.Writes ? WithoutWrites(cut, parts) : WithoutReads(cut, reads)).OfType<Cut>()];
        return parts.Count > 0 && changed.Count == cuts.Count && changed.TrueForAll(cut => cut.HoldsIn(cut.SliceAlone())) ? changed : null;
    }

    private static Cut WithoutWrites(Cut writer, List<Part> parts) =>
        writer with { Emptied = [.. parts.Select(part => part.Value).Where(writer.Side.Body.Root.Contains)] };

    /// <summary>Validation may refuse an empty value. Attributes that only name a member for a serializer do not.</summary>
    private static bool MayBeEmpty(ISymbol member) => member.GetAttributes().Select(attribute => attribute.AttributeClass?.Name ?? "")
        .All(name => name is "JsonPropertyNameAttribute" or "JsonPropertyAttribute" or "XmlElementAttribute" or "DataMemberAttribute");

    private IEnumerable<Part> PartsOf(Cut writer)
    {
        Body body = writer.Side.Body;
        return from value in body.Root.DescendantNodes().OfType<ExpressionSyntax>()
               let member = MemberSetTo(value)
               where member is not null && (_code.TypeOf(value).IsString() || _code.TypeOf(value).IsByteArray())
               let bytes = Digits.EncodedBy(_code, body.Origin(value)) ?? value
               where _code.TypeOf(bytes).IsBytes() && !Effects.Of(_code, value).IsImpure && !value.Contains(writer.Target)
                   && _code.Variable(body.Origin(bytes)) is not IParameterSymbol
               select new Part(member, value);
    }

    /// <summary>The property or field that an expression is assigned to, or the record's property that it is passed for.</summary>
    private ISymbol? MemberSetTo(ExpressionSyntax value)
    {
        if (value.Parent is AssignmentExpressionSyntax assignment && assignment.Right == value && assignment.Left.IsAssigned())
        {
            return _code.Symbol(assignment.Left) is (IPropertySymbol or IFieldSymbol) and var member && member.IsInSource() ? member : null;
        }

        return value.CallWithIt() is BaseObjectCreationExpressionSyntax creation
            && _code.Declaration(_code.Symbol(creation)) is RecordDeclarationSyntax
            && _code.ParameterFor(creation, value) is { } parameter
                ? parameter.ContainingType.GetMembers(parameter.Name).OfType<IPropertySymbol>().FirstOrDefault()
                : null;
    }

    private IEnumerable<SyntaxNode> ReadsOf(ISymbol member) => _code.References.To(member)
        .Where(use => use.Parent is not NameColonSyntax && !((ExpressionSyntax)use.WithQualifier()).IsAssigned());

    /// <summary>Whether the readers use a member, but not as their input, and no other code does.</summary>
    private bool IsOnlyReadByReaders(ISymbol member)
    {
        List<SyntaxNode> reads = [.. ReadsOf(member)];
        return reads.Count > 0 && MayBeEmpty(member) && !_code.IsLibraryApi(member) && !IsDeconstructed(member.ContainingType)
            && _code.Declaration(member)?.DescendantNodes().Any(node => node is BlockSyntax or ArrowExpressionClauseSyntax) == false
            && reads.TrueForAll(read => cuts.Any(cut => !cut.Side.Writes && cut.Side.Body.Root.Contains(read) && !IsInput(cut, read)));
    }

    private bool IsInput(Cut reader, SyntaxNode read)
    {
        Body body = reader.Side.Body;
        SymbolSet sources = body.SourcesOf(reader.Kept.SelectMany(kept => Effects.Of(_code, kept).Reads));
        return reader.Kept.Any(kept => kept.Contains(read))
            || (!reader.Target.Contains(read) && body.StepOf(read) is { IsCheck: false } step && sources.Overlaps(step.Writes));
    }

    private bool IsDeconstructed(INamedTypeSymbol type) => type.IsRecord && _code.Cached(nameof(IsDeconstructed), () =>
        new HashSet<string?>(_code.Trees.SelectMany(tree => tree.GetRoot(_code.Cancellation).DescendantNodes())
            .OfType<AssignmentExpressionSyntax>()
            .Where(assignment => assignment.Left is TupleExpressionSyntax or DeclarationExpressionSyntax)
            .Select(assignment => _code.TypeOf(assignment.Right)?.Name))).Contains(type.Name);

    /// <summary>Moves the checks of the parts to the legacy reader, after which no read of one may be left.</summary>
    private Cut? WithoutReads(Cut reader, List<SyntaxNode> reads)
    {
        Body body = reader.Side.Body;
        List<SyntaxNode> own = reads.FindAll(body.Root.Contains);
        var holders = new SymbolSet();
        List<Step> checks = [];
        foreach (Step step in body.Steps.Take(body.StepOf(reader.Target)!.Index))
        {
            if (own.Exists(step.Node.Contains) || step.Effects.Reads.Overlaps(holders))
            {
                holders.UnionWith(step.Writes);
                checks.AddRange(step.IsCheck ? [step] : []);
            }
        }

        // A test for null also guards what the new code does.
        bool guardsMore = checks.Exists(check => check.Node.DescendantNodes().OfType<IdentifierNameSyntax>().Any(name =>
            _code.Variable(name) is { } variable && !holders.Contains(variable)
            && (Body.IsHousekeeping(name) || name.Parent is ConditionalAccessExpressionSyntax)));
        return guardsMore ? null : ReaderChecks.Take(reader with { Obsolete = [.. reader.Obsolete, .. own] }, checks);
    }

    /// <summary>A member, and the value that a writer gives it.</summary>
    private sealed record Part(ISymbol Member, ExpressionSyntax Value);
}
