using Sealwright.Analyzers;
using Sealwright.CodeFixes.Editing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Preferences;

/// <summary>Seals a secret where it lies in the preferences, and opens every read of it.</summary>
internal sealed class PreferenceFixer : IFixer
{
    public IReadOnlyList<string> Rules { get; } = [RuleIds.SecretInPreferences];

    public IEnumerable<Fix> Offer(Codebase code, Diagnostic diagnostic, SyntaxNode node)
    {
        PreferenceMap map = PreferenceMap.Of(code);
        List<Site> flagged = map.WritesAt(code.PlacesOf(diagnostic));
        if (flagged.Count == 0)
        {
            return [Fix.Withheld(diagnostic, node, "the value is not text, or scripts or other devices read this store")];
        }

        List<Site> sites = map.ConnectedTo(flagged);
        if (new Obstacles(code, map, sites).Find(flagged) is { } reason)
        {
            return [Fix.Withheld(diagnostic, node, reason)];
        }

        (EditSet edits, Site? stuck) = code.Cached((typeof(SiteEdits), sites[0].Syntax, sites.Count), () =>
        {
            var editor = new SiteEdits(code);
            return (editor.Edits, editor.Apply(sites));
        });
        if (stuck is not null)
        {
            return [Fix.Withheld(diagnostic, node, $"the expression in {Obstacles.Where(code, stuck)} must first be split into variables")];
        }

        string what = sites.SelectMany(map.NamesOf).Distinct().Count() > 1
            ? "this preference, and the other text that its wrapper stores,"
            : "this preference";
        Fix fix = flagged[0].Api.Store == Store.Browser
            ? new Fix($"Seal {what} and open every read (scripts can no longer read it)", edits, FixUse.EditorOnly)
            : new Fix($"Seal {what} and open every read (the key stays on this device)", edits, FixUse.Bulk);
        var unfit = Fix.Withheld(diagnostic, node, "a read of the preference cannot be rewritten so that it compiles");
        return [fix with { Otherwise = unfit }];
    }
}
