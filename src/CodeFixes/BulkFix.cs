using Sealwright.CodeFixes.Editing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes;

/// <summary>
/// Plans all fixes on one snapshot and applies them together, so that the work grows linearly. Only a fix that
/// collides with another waits for a further round.
/// </summary>
internal static class BulkFix
{
    public static async Task<Solution> ApplyAsync(Solution solution, IEnumerable<Diagnostic> diagnostics, CancellationToken cancellation)
    {
        List<Diagnostic> waiting = [.. diagnostics
            .OrderBy(diagnostic => diagnostic.Location.SourceTree?.FilePath, StringComparer.Ordinal)
            .ThenBy(diagnostic => diagnostic.Location.SourceSpan.Start)];
        while (waiting.Count > 0)
        {
            Codebase code = await Codebase.LoadAsync(solution, cancellation).ConfigureAwait(false);
            (Rewrite rewrite, List<Diagnostic> deferred) = await RoundAsync(code, waiting).ConfigureAwait(false);
            solution = rewrite.Solution;
            waiting = [.. deferred.Distinct().Select(rewrite.Follow).OfType<Diagnostic>()];
        }

        return solution;
    }

    /// <summary>One job for each thing that the first able fixer would mend. The other fixers' edits are there to fall back on.</summary>
    private static IEnumerable<Job> JobsFor(Codebase code, Diagnostic diagnostic)
    {
        List<List<Fix>> able = [.. Fixers.Offers(code, diagnostic)
            .Select(offers => offers.FindAll(fix => fix.Use == FixUse.Bulk)).Where(offers => offers.Count > 0)];
        List<Fix> fallbacks = [.. able.Skip(1).SelectMany(offers => offers)];
        return from subject in able.Take(1).SelectMany(offers => offers.GroupBy(fix => fix.Subject))
               let attempts = subject.Concat(fallbacks).SelectMany(fix => fix.Attempts()).Where(fix => fix.Use == FixUse.Bulk)
               select new Job(diagnostic, [.. attempts.Select(fix => fix.Edits)]);
    }

    private static async Task<(Rewrite, List<Diagnostic>)> RoundAsync(Codebase code, List<Diagnostic> diagnostics)
    {
        List<Job> jobs = [.. diagnostics.SelectMany(diagnostic => JobsFor(code, diagnostic))];
        var faulty = new HashSet<EditSet>();
        var sound = new HashSet<EditSet>();
        bool oneAtATime = false;
        while (true)
        {
            Batch batch = Merge(jobs, faulty, oneAtATime);
            Rewrite rewrite = await Rewrite.ApplyAsync(code, batch.Merged).ConfigureAwait(false);
            if (rewrite.Faults.Count == 0)
            {
                return (rewrite, batch.Deferred);
            }

            int known = faulty.Count;
            bool IsSuspect(EditSet edits) => oneAtATime || (!sound.Contains(edits) && rewrite.Faults.Any(edits.Concerns));
            foreach (EditSet suspect in batch.Taken.Where(IsSuspect))
            {
                Rewrite alone = await Rewrite.ApplyAsync(code, suspect).ConfigureAwait(false);
                (alone.Faults.Count == 0 ? sound : faulty).Add(suspect);
            }

            // Fixes that compile alone but not together must each see the other's result.
            oneAtATime |= faulty.Count == known;
        }
    }

    /// <summary>Takes each job's first choice that is not known to be faulty, unless it collides with one already taken.</summary>
    private static Batch Merge(List<Job> jobs, HashSet<EditSet> faulty, bool oneAtATime)
    {
        var batch = new Batch(new EditSet(), Taken: [], Deferred: []);
        foreach (Job job in jobs)
        {
            if (job.Choices.Find(choice => !faulty.Contains(choice)) is not { } edits || batch.Taken.Contains(edits))
            {
                continue;
            }

            if ((batch.Taken.Count == 0 || !oneAtATime) && batch.Merged.TryMerge(edits))
            {
                batch.Taken.Add(edits);
            }
            else
            {
                batch.Deferred.Add(job.Diagnostic);
            }
        }

        return batch;
    }

    /// <summary>One thing to mend, and the edits that would do it, best first.</summary>
    private sealed record Job(Diagnostic Diagnostic, List<EditSet> Choices);

    /// <summary>The edits that go in together, and the diagnostics that wait for the next round.</summary>
    private sealed record Batch(EditSet Merged, HashSet<EditSet> Taken, List<Diagnostic> Deferred);
}
