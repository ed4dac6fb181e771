using System.Collections.Concurrent;
using System.Xml.Linq;
using Microsoft.CodeAnalysis.Diagnostics;
using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Configuration;
using Sealwright.Analyzers.Flow;
using Sealwright.Analyzers.Index;
using Sealwright.Analyzers.Rules;

namespace Sealwright.Analyzers.Reporting;

/// <summary>
/// The analysis of one compilation, as the host drives it from many threads. Nearly every callback ends after a lookup
/// or two; the few that go on take turns, so that the engine needs no locks of its own.
/// </summary>
internal sealed class Session
{
    private readonly object _turn = new();
    private readonly Analysis _analysis;
    private readonly Judge _judge;
    private readonly AnalyzerOptions _host;
    private readonly ProjectKind _kind;
    private readonly Lazy<PlatformPins> _pins;
    private readonly ConcurrentDictionary<AnalyzerConfigOptions, Scope> _scopes = new();
    private readonly ConcurrentDictionary<SyntaxTree, CallFinder?> _finders = new();
    private volatile Carriers? _carriers;
    private volatile CallFinder? _lastFinder;

    public Session(Compilation compilation, AnalyzerOptions host)
    {
        _host = host;
        _analysis = new Analysis(compilation);
        _judge = new Judge(_analysis, ScopeOf);
        _kind = new ProjectKind(compilation, host.AnalyzerConfigOptionsProvider.GlobalOptions);
        _pins = new(() => new PlatformPins([.. host.AdditionalFiles.Select(Read).OfType<PlatformFile>()], _kind));

        static PlatformFile? Read(AdditionalText file) => PlatformFile.Read(file, CancellationToken.None);
    }

    /// <summary>
    /// Checks the calls in a member. A host shows a diagnostic while typing only if it lies within what raised it, and
    /// a warning often belongs on another line than the call that reveals it, so members are the unit and not calls.
    /// </summary>
    public void CheckMember(OperationBlockAnalysisContext context)
    {
        bool mayMatter = false;
        foreach (IOperation block in context.OperationBlocks)
        {
            if (FinderFor(block.Syntax.SyntaxTree, context.CancellationToken) is { } finder && finder.MayMatter(block))
            {
                mayMatter = true;
                CheckCalls(finder.In(block), context);
            }
        }

        if (mayMatter && context.OwningSymbol is IMethodSymbol method)
        {
            CheckMethod(method, context);
        }
    }

    /// <summary>Reports each unreadable option once, in the first file that it applies to.</summary>
    public void CheckOptions(SyntaxTreeAnalysisContext context)
    {
        foreach (string problem in ScopeOf(context.Tree).Options.Problems)
        {
            SyntaxTree? first = _analysis.Project.Compilation.SyntaxTrees
                .FirstOrDefault(tree => ScopeOf(tree).Options.Problems.Contains(problem) && !SourceKinds.IsGenerated(tree));
            if (first == context.Tree)
            {
                Location start = context.Tree.GetRoot(context.CancellationToken).GetFirstToken(includeZeroWidth: true).GetLocation();
                context.ReportDiagnostic(Diagnostic.Create(Descriptors.UnreadableConfiguration, start, problem));
            }
        }
    }

    public void CheckPlatformFile(AdditionalFileAnalysisContext context)
    {
        if (PlatformFile.Read(context.AdditionalFile, context.CancellationToken) is not { } file
            || (_kind.IsTests && !new Options(_host.AnalyzerConfigOptionsProvider.GetOptions(context.AdditionalFile)).AnalyzeTests))
        {
            return;
        }

        if (file.Problem is { } cause)
        {
            string problem = $"The file '{file.Name}' cannot be read: {cause}";
            context.ReportDiagnostic(Diagnostic.Create(Descriptors.UnreadableConfiguration, file.LocationOf(null), problem));
        }

        foreach ((XObject place, string problem) in CleartextTransportRule.Check(file))
        {
            context.ReportDiagnostic(Diagnostic.Create(Descriptors.CleartextTransport, file.LocationOf(place), problem));
        }
    }

    // Null for a file that is not checked. Members mostly come file by file.
    private CallFinder? FinderFor(SyntaxTree tree, CancellationToken cancellation) =>
        _lastFinder is { } last && last.Tree == tree ? last
        : _finders.TryGetValue(tree, out CallFinder? known) ? _lastFinder = known
        : _finders[tree] = NewFinder(tree, cancellation);

    private CallFinder? NewFinder(SyntaxTree tree, CancellationToken cancellation)
    {
        Options options = ScopeOf(tree).Options;
        if (!options.AnalyzeTests && (_kind.IsTests || _analysis.Project.Tests.Contains(tree)))
        {
            return null;
        }

        _carriers ??= InTurn(() => _analysis.Project.Carriers, cancellation);
        return _carriers is null ? null : new CallFinder(tree, _carriers, _analysis.Project.Catalog, options.Vocabulary);
    }

    private void CheckCalls(List<(IOperation Operation, int Families)> found, OperationBlockAnalysisContext context)
    {
        foreach ((IOperation operation, int families) in found)
        {
            if (operation is ILocalFunctionOperation function)
            {
                CheckMethod(function.Symbol, context);
            }
            else
            {
                Report(operation, families, context);
            }
        }
    }

    private void CheckMethod(IMethodSymbol method, OperationBlockAnalysisContext context)
    {
        foreach (Rule rule in AllRules.OfMethods)
        {
            if (rule.IsWorthReading(method))
            {
                Report(method, rule, context);
            }
        }
    }

    private void Report(IOperation call, int families, OperationBlockAnalysisContext context)
    {
        Array.ForEach(InTurn(Judge, context.CancellationToken) ?? [], context.ReportDiagnostic);

        Diagnostic[] Judge() => !IsInCryptoLibrary(context.OwningSymbol) && !_analysis.Legacy.Holds(call.Syntax)
            ? [.. Family.All.Where(family => (families & family.Bit) != 0).SelectMany(family => _judge.Diagnostics(call, family))]
            : [];
    }

    private void Report(IMethodSymbol method, Rule rule, OperationBlockAnalysisContext context)
    {
        Scope scope = ScopeOf(context.OperationBlocks[0].Syntax.SyntaxTree);
        if (InTurn(() => rule.Check(method, scope), context.CancellationToken) is { } finding)
        {
            context.ReportDiagnostic(Diagnostic.Create(rule.Descriptor, method.Locations[0], finding.Problem));
        }
    }

    // A copy of a crypto library implements the weak algorithms too, and is not its user's to mend.
    private static bool IsInCryptoLibrary(ISymbol symbol) =>
        symbol is INamespaceSymbol { Name: "BouncyCastle" } || (symbol.ContainingNamespace is { } outer && IsInCryptoLibrary(outer));

    private Scope ScopeOf(SyntaxTree tree) =>
        _host.AnalyzerConfigOptionsProvider.GetOptions(tree) is var source && _scopes.TryGetValue(source, out Scope known)
            ? known
            : _scopes.GetOrAdd(source, new Scope(_analysis, new Options(source), _kind, _pins));

    private T? InTurn<T>(Func<T> work, CancellationToken cancellation)
    {
        lock (_turn)
        {
            _analysis.Project.Cancellation = cancellation;
            try
            {
                return work();
            }
            catch (InsufficientExecutionStackException)
            {
                // The compiler refuses to bind code that is nested this deep, and reports that itself.
                return default;
            }
        }
    }
}
