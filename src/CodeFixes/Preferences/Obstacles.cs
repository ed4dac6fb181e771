using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.Operations;
using Sealwright.Analyzers.Catalog;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Preferences;

/// <summary>The reasons why sealing a group of sites could leave someone reading sealed text, or leave the secret plain.</summary>
internal sealed class Obstacles(Codebase code, PreferenceMap map, List<Site> sites)
{
    private const int MaxCallerDepth = 4;

    /// <summary>Signs of a store that other users, devices or app extensions read, and they would not have the key.</summary>
    private static readonly Regex SharedStore =
        new(@"\b(LocalMachine|HKEY_LOCAL_MACHINE|RoamingSettings|SuiteName|SettingsManageability\.Roaming)\b|""group\.");

    public string? Find(List<Site> flagged)
    {
        SyntaxTree[] trees = [.. sites.Select(site => site.Syntax.SyntaxTree).Distinct()];
        return trees.Select(tree => RuntimeCheck.WhyUnusable(code, tree) ?? InBrowser(tree))
            .Concat(flagged.Select(WithSecret))
            .Concat(sites.Select(WithSite))
            .FirstOrDefault(reason => reason is not null) ?? RuntimeCheck.WhyKeysCannotBeLocal(code, trees);
    }

    /// <summary>The member and not the line, since the reason may be left in a comment.</summary>
    public static string Where(Codebase code, Site site) =>
        site.Syntax.FirstAncestorOrSelf<MemberDeclarationSyntax>() is { } member and not GlobalStatementSyntax
            && code.Symbol(member) is { ContainingType: { } type } symbol
            ? $"{type.Name}.{symbol.Name}"
            : Path.GetFileName(site.Syntax.SyntaxTree.FilePath);

    private string? InBrowser(SyntaxTree tree) =>
        code.Model(tree).Compilation.ReferencedAssemblyNames.Any(assembly => assembly.Name == "Microsoft.AspNetCore.Components.WebAssembly")
            ? "the Sealwright runtime cannot run in a browser"
            : null;

    private string? WithSecret(Site write)
    {
        NamePattern[] names = map.NamesOf(write);
        if (names.Length == 0 || names.Contains(NamePattern.Unknown))
        {
            return "the preference's name cannot be resolved";
        }

        if (write.Api.Store != Store.Device && write.ValueArgument is { } value && MayBeObject(value.Value, MaxCallerDepth))
        {
            return "the preference is stored as an object, and only text can be sealed";
        }

        // TryOpen is no site, but a site that an earlier fix sealed shows that there is a read.
        return sites.Exists(site => !site.IsWrite || site.IsSealed(code))
            ? null
            : "no code in the solution reads the preference, so something else may";
    }

    private bool MayBeObject(IOperation? value, int depth) =>
        value?.WithoutConversions() is { Type: { SpecialType: not SpecialType.System_String } type } bare
        && (type is ITypeParameterSymbol or { SpecialType: SpecialType.System_Object }
            ? depth > 0 && bare.Variable() is { } variable && code.ValuesOf(variable).Any(inner => MayBeObject(inner, depth - 1))
            : type.IsReferenceType);

    private string? WithSite(Site site)
    {
        NamePattern[] names = map.NamesOf(site);
        if (!site.IsWrite && names.Any(name => name == NamePattern.Unknown || (!name.IsExact && !IsOneFamily(name))))
        {
            return $"the name of the preference read in {Where(code, site)} cannot be resolved";
        }

        if (site.Api.Role == Role.Opaque || (!site.IsWrite && code.IsGenerated(site.Syntax)))
        {
            return $"the read in {Where(code, site)} cannot be rewritten";
        }

        if (MayBeReadInDisabledCode(site, names))
        {
            return "code that #if switches off may read the preference";
        }

        return site.Forwards.Add(site.Syntax)
            .Any(node => SharedStore.IsMatch((node.FirstAncestorOrSelf<TypeDeclarationSyntax>() ?? node.SyntaxTree.GetRoot()).ToString()))
            ? "the preferences may be shared with other users, devices or programs, which would not have the key"
            : null;
    }

    /// <summary>Whether a name with an unknown part stands for one kind of value, as <c>token_{user}</c> does, and not for any.</summary>
    private bool IsOneFamily(NamePattern name) =>
        Vocabulary.IsSecret(Vocabulary.With([], []).Of($"{name.Start} {name.End}"))
            || sites.Exists(site => site.IsWrite && map.NamesOf(site).Contains(name));

    /// <summary>Code under an inactive <c>#if</c> cannot be bound, so its words must do.</summary>
    private bool MayBeReadInDisabledCode(Site site, NamePattern[] names)
    {
        List<string> disabled = code.Cached(typeof(Obstacles), () => code.Trees.SelectMany(tree => tree.GetRoot(code.Cancellation)
            .DisabledText()).ToList());
        List<string> readers = [.. PreferenceApi.All.Where(api => api.Store == site.Api.Store && api.Role != Role.Write)
            .Select(api => api.Member)
            .Concat(PreferenceApi.Dictionaries.Select(dictionary => dictionary.Property).Where(_ => site.Api.Store == Store.Dictionary))
            .Concat(sites.Where(other => !other.IsWrite).Select(read => read.Call.Name))];
        List<string> constants = [.. site.NameArgument?.Value.DescendantsAndSelf().OfType<IMemberReferenceOperation>()
            .Select(reference => reference.Member.Name) ?? []];
        return disabled.Exists(text => readers.Exists(text.ContainsWord)
                && (constants.Exists(text.ContainsWord) || names.Any(name => Spells(text, name))))
            || site.Forwards.Add(site.Syntax)
                .Any(node => node.EnclosingMember()?.DisabledText().Any(text => readers.Exists(text.ContainsWord)) == true)
            || (site.FixedName is not null && code.References.IsInDisabledCode(site.Call.Name));
    }

    /// <summary>As a literal or the start of one, or as the end of a <c>nameof</c>.</summary>
    private static bool Spells(string text, NamePattern name) =>
        name.IsExact ? text.Contains($"\"{name.Start}\"") || text.Contains($"{name.Start})") : text.Contains($"\"{name.Start}");
}
