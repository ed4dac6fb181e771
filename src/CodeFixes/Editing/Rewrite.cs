using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Editing;

/// <summary>A solution after a set of edits, tidied of what they left unused, and checked by the compiler.</summary>
internal sealed class Rewrite
{
    private readonly Dictionary<string, List<List<TextChange>>> _passes = [];
    private Codebase _code;

    private Rewrite(Codebase code) => _code = code;

    public Solution Solution => _code.Solution;

    /// <summary>The files that have a new compiler error or warning, or are generated and must not change.</summary>
    public IReadOnlyList<string> Faults { get; private set; } = [];

    public static async Task<Rewrite> ApplyAsync(Codebase before, EditSet edits)
    {
        var rewrite = new Rewrite(before);
        await rewrite.PassAsync(edits).ConfigureAwait(false);
        await rewrite.PassAsync(DeadMembers.Find(before, edits, rewrite._code)).ConfigureAwait(false);

        var faults = new List<string>();
        var unusedUsings = new EditSet();
        foreach (string path in edits.Files.Keys.Union(rewrite._passes.Keys))
        {
            IReadOnlyList<SyntaxTree> old = before.CopiesOf(path), now = rewrite._code.CopiesOf(path);
            if ((rewrite._passes.ContainsKey(path) && before.IsGenerated(old[0]))
                || old.Zip(now, (was, @is) => IsWorse(Diagnostics(before, was), Diagnostics(rewrite._code, @is))).Any(worse => worse))
            {
                faults.Add(path);
            }
            else if (rewrite._passes.ContainsKey(path))
            {
                var tolerated = new HashSet<string>(UnusedUsings(before, old[0]).Select(directive => directive.ToString()));
                foreach (UsingDirectiveSyntax directive in UnusedUsings(rewrite._code, now[0])
                    .Where(directive => !tolerated.Contains(directive.ToString())))
                {
                    unusedUsings.Replace(now[0], Usings.Remove(directive).Span, "");
                }
            }
        }

        await rewrite.PassAsync(unusedUsings).ConfigureAwait(false);
        rewrite.Faults = faults;
        return rewrite;
    }

    /// <summary>The diagnostic at its place in the rewritten solution; null when its code was replaced.</summary>
    public Diagnostic? Follow(Diagnostic diagnostic) => Follow(diagnostic.Location) is { } location
        ? Diagnostic.Create(
            diagnostic.Descriptor, location, diagnostic.AdditionalLocations.Select(Follow).OfType<Location>(), diagnostic.Properties)
        : null;

    private static ImmutableArray<Diagnostic> Diagnostics(Codebase code, SyntaxTree tree) =>
        code.Cached((nameof(Diagnostics), tree), () => code.Model(tree).GetDiagnostics(cancellationToken: code.Cancellation));

    private static IEnumerable<UsingDirectiveSyntax> UnusedUsings(Codebase code, SyntaxTree tree) =>
        Usings.Unnecessary(tree.GetRoot(code.Cancellation), Diagnostics(code, tree));

    private static bool IsWorse(ImmutableArray<Diagnostic> before, ImmutableArray<Diagnostic> after) =>
        after.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning).GroupBy(diagnostic => diagnostic.Id).Any(kind =>
        {
            int had = before.Count(diagnostic => diagnostic.Id == kind.Key);

            // A legacy reader may have to repeat an obsolete call that the file already makes.
            return kind.Key.StartsWith("SYSLIB", StringComparison.Ordinal) ? had == 0 : kind.Count() > had;
        });

    private Location? Follow(Location location)
    {
        if (location.SourceTree is not { } tree)
        {
            return location;
        }

        TextSpan span = location.SourceSpan;
        foreach (List<TextChange> changes in _passes.TryGetValue(tree.FilePath, out List<List<TextChange>>? passes) ? passes : [])
        {
            if (changes.Exists(change => change.Span.Contains(span.Start) || change.Span.Contains(span.End - 1)))
            {
                return null;
            }

            int Shift(int position) => changes.Where(change => change.Span.End <= position)
                .Sum(change => change.NewText!.Length - change.Span.Length);
            span = TextSpan.FromBounds(span.Start + Shift(span.Start), span.End + Shift(Math.Max(span.Start, span.End - 1)));
        }

        return _code.Tree(tree.FilePath)?.GetLocation(span);
    }

    private async Task PassAsync(EditSet edits)
    {
        if (edits.IsEmpty)
        {
            return;
        }

        Solution solution = Solution;
        foreach (KeyValuePair<string, FileEdits> file in edits.Files.Where(file => file.Value.Changes.Count > 0))
        {
            IReadOnlyList<SyntaxTree> copies = _code.CopiesOf(file.Key);
            var all = new FileEdits();
            foreach (TextChange change in Usings.Add(copies[0].GetRoot(), file.Value.Imports).Concat(file.Value.Changes))
            {
                all.Add(change);
            }

            SourceText text = copies[0].GetText();
            List<TextChange> changes = all.Resolve(text);
            _passes.GetOrAdd(file.Key).Add(changes);
            solution = solution.WithDocumentText(
                copies.Select(Solution.GetDocumentId).OfType<DocumentId>().Where(Solution.ContainsDocument),
                text.WithChanges(changes));
        }

        _code = await Codebase.LoadAsync(solution, _code.Cancellation).ConfigureAwait(false);
    }
}
