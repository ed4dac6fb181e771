using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;
using Sealwright.Analyzers.Index;
using Sealwright.Analyzers.Rules;

namespace Sealwright.Analyzers.Reporting;

/// <summary>
/// Runs the rules, and decides which place reports each mistake: the innermost one that can see it, and of those with
/// one cause, the first. Every place comes to the same decision alone, so the order of analysis is free.
/// </summary>
internal sealed class Judge(Analysis analysis, Func<SyntaxTree, Scope> scopeOf)
{
    private const int MostLocations = 24;
    private const int MostFiles = 12;

    private readonly Screening _screening = new(analysis);
    private readonly Dictionary<(Use, Family), Verdict[]> _verdicts = [];
    private readonly Dictionary<(object, Family), ILookup<(Rule, object?), Verdict>> _causes = [];
    private readonly Dictionary<(ISymbol, Family), SyntaxTree[]> _files = [];

    /// <summary>The diagnostics that belong to one call.</summary>
    public IEnumerable<Diagnostic> Diagnostics(IOperation call, Family family)
    {
        IEnumerable<Verdict> verdicts = UsesAt(call, family).SelectMany(use => NewAt(use, family));
        foreach (Verdict verdict in verdicts.GroupBy(each => each.Key).Select(group => group.First()))
        {
            Verdict[] sameCause = verdict.Finding.Cause is null ? [] : [.. SameCause(verdict, family).Take(MostLocations)];
            SyntaxNode first = sameCause.FirstOrDefault()?.Use.Operation.Syntax ?? call.Syntax;
            if (first.SyntaxTree == call.Syntax.SyntaxTree && first.Span.End >= call.Syntax.Span.End)
            {
                yield return Describe(verdict, sameCause);
            }
        }
    }

    private static Diagnostic Describe(Verdict verdict, Verdict[] sameCause)
    {
        SyntaxNode place = verdict.Place;
        IEnumerable<Location> others = sameCause.Prepend(verdict)
            .SelectMany(each => new[] { each.Use.Sink.Operation.Syntax, each.Finding.Culprit, each.Place })
            .OfType<SyntaxNode>().Where(node => node != place).Distinct().Select(node => node.GetLocation());
        return Diagnostic.Create(verdict.Rule.Descriptor, place.GetLocation(), others, verdict.Finding.Properties, verdict.Finding.Problem);
    }

    private IEnumerable<Use> UsesAt(IOperation call, Family family) =>
        _screening.Passes(call, family, scopeOf(call.Syntax.SyntaxTree)) ? analysis.Uses.At(call, family) : [];

    private IEnumerable<Use> UsesIn(SyntaxTree file, Family family) =>
        analysis.Uses.CallsIn(file, family).SelectMany(call => UsesAt(call, family));

    private IEnumerable<Verdict> SameCause(Verdict verdict, Family family)
    {
        IOperation call = verdict.Use.Operation;
        if (family == Family.Local)
        {
            Body body = analysis.Project.BodyOf(call);
            return Causes(body, family, () => analysis.Uses.In(body, Act.Draw))[verdict.Key];
        }

        return FilesSharing(verdict.Finding.Holder, family).Append(call.Syntax.SyntaxTree).Distinct()
            .SelectMany(file => Causes(file, family, () => UsesIn(file, family))[verdict.Key]);
    }

    // The file that declares the member comes first, since that is where it is mended.
    private SyntaxTree[] FilesSharing(ISymbol? holder, Family family)
    {
        if (holder is null or ILocalSymbol or IParameterSymbol || holder.DeclaredAccessibility == Accessibility.Private)
        {
            return [];
        }

        if (!_files.TryGetValue((holder, family), out SyntaxTree[] files))
        {
            _files[(holder, family)] = files =
            [
                .. holder.DeclaringSyntaxReferences.Select(declaration => declaration.SyntaxTree)
                    .Concat(analysis.Project.Index.Mentions(holder, analysis.Project.Cancellation).Select(mention => mention.SyntaxTree))
                    .Distinct()
                    .Where(file => analysis.Project.Carriers.RootsIn(file, family).Any() && !analysis.Project.Tests.Contains(file))
                    .Take(MostFiles),
            ];
        }

        return files;
    }

    private ILookup<(Rule, object?), Verdict> Causes(object extent, Family family, Func<IEnumerable<Use>> uses)
    {
        if (!_causes.TryGetValue((extent, family), out ILookup<(Rule, object?), Verdict> causes))
        {
            _causes[(extent, family)] = causes = uses().SelectMany(use => NewAt(use, family)).Where(verdict => !IsSuppressed(verdict))
                .OrderBy(verdict => verdict.Use.Operation.Syntax.Span.End).ToLookup(verdict => verdict.Key);
        }

        return causes;
    }

    // Nothing is reported in generated code, so what it finds is left to its callers.
    private static bool IsSuppressed(Verdict verdict) => SourceKinds.IsGenerated(verdict.Use.Operation.Syntax);

    private IEnumerable<Verdict> NewAt(Use use, Family family) => At(use, family).Where(verdict => !IsReportedFurtherIn(verdict, family));

    private bool IsReportedFurtherIn(Verdict verdict, Family family) => verdict.Use.Chain.Skip(1).SelectMany(inner => At(inner, family))
        .Any(earlier => earlier.Rule == verdict.Rule && earlier.Finding.Culprit == verdict.Finding.Culprit && !IsSuppressed(earlier));

    private Verdict[] At(Use use, Family family)
    {
        if (!_verdicts.TryGetValue((use, family), out Verdict[] verdicts))
        {
            Scope scope = scopeOf(use.Operation.Syntax.SyntaxTree);

            // A call with acts in two families is met twice, and each rule judges it in the first that it cares for.
            _verdicts[(use, family)] = verdicts =
            [
                .. AllRules.For(use.Api.Acts).Where(rule => Family.Of(rule.Acts & use.Api.Acts) == family)
                    .SelectMany(rule => rule.Check(use, scope), (rule, finding) => new Verdict(rule, finding, use)),
            ];
        }

        return verdicts;
    }

    private sealed record Verdict(Rule Rule, Finding Finding, Use Use)
    {
        public (Rule, object?) Key => (Rule, Finding.Cause);

        /// <summary>An editor refreshes one member at a time, so a diagnostic stays inside the member that raised it.</summary>
        public SyntaxNode Place =>
            Finding.Place is { } better && Members.RootOf(better) == Members.RootOf(Use.Operation.Syntax) ? better : Use.Operation.Syntax;
    }
}
