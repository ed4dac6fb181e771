using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;
using Sealwright.CodeFixes.Editing;
using Sealwright.CodeFixes.Migration.Keys;
using Sealwright.CodeFixes.Migration.Sides;
using Sealwright.CodeFixes.Workspace;
using SymbolSet = Sealwright.CodeFixes.Migration.Slicing.SymbolSet;

namespace Sealwright.CodeFixes.Migration.Writing;

/// <summary>
/// Marks the old set-up that stands outside the reader and now serves nothing but it: shared helpers, and the part of a
/// constructor that makes a cipher or derives a key.
/// </summary>
/// <param name="format">The format.</param>
/// <param name="edits">Takes the changes.</param>
/// <param name="keptSecrets">The new fields, which some of the old set-up now fills too.</param>
/// <param name="isGone">Whether the migration removes a use, or moves it into a legacy reader.</param>
/// <param name="isRewritten">Whether the migration changes a member's body.</param>
internal sealed class LegacySetUp(
    Format format, EditSet edits, KeptSecrets keptSecrets, Func<SyntaxNode, bool> isGone, Func<SyntaxNode, bool> isRewritten)
{
    private readonly Codebase _code = format.Code;
    private readonly HashSet<SyntaxNode> _legacy = [];

    /// <param name="oldKeys">The constants that callers still pass, for the legacy reader alone.</param>
    public void Mark(IEnumerable<KeyRoute> oldKeys)
    {
        var passed = new HashSet<SyntaxNode?>(oldKeys.SelectMany(route => route.Trail.Value.Ingredients()).Select(value => value.Site));
        List<ISymbol> members =
            [.. new SymbolSet(format.Readers.SelectMany(UsedBy).OfType<ISymbol>()).Where(member => member.IsInSource())];
        List<ISymbol> helpers = members.FindAll(member => member is IMethodSymbol { MethodKind: MethodKind.Ordinary });
        List<ISymbol> fields =
            members.FindAll(member => member is IFieldSymbol { IsConst: false } or IPropertySymbol { SetMethod: not null });

        // Helpers may use the fields, and the set-up of the fields may call further helpers.
        MarkHelpers(helpers, passed);
        MarkSetUp(fields.FindAll(field => !_code.IsLibraryApi(field)));
        MarkHelpers(helpers, passed);
        foreach (ISymbol field in fields.Where(IsUnmarkedForAnalyzer))
        {
            WrapInitializer(field);
        }
    }

    /// <summary>The members that a reader's old code names, or that had a part in its cipher.</summary>
    private IEnumerable<ISymbol?> UsedBy(Side reader)
    {
        List<Value> ingredients =
            [.. reader.Key.All().Select(route => route.Trail.Value).Append(reader.Cipher).SelectMany(Tracing.Ingredients)];
        IEnumerable<SyntaxNode> helpers = ingredients.Select(value => value.Site?.Scope()).OfType<MethodDeclarationSyntax>();
        IEnumerable<SyntaxNode> names = reader.Body.Root.DescendantNodes().OfType<SimpleNameSyntax>().Where(name => isGone(name));
        return ingredients.Select(value => value.Symbol).Concat(helpers.Concat(names).Select(_code.Symbol));
    }

    private bool IsLegacy(SyntaxNode use) => isGone(use) || use.AncestorsAndSelf().Any(_legacy.Contains);

    /// <summary>Marking one helper may leave another with legacy callers only.</summary>
    private void MarkHelpers(List<ISymbol> helpers, HashSet<SyntaxNode?> passed)
    {
        while (helpers.RemoveAll(helper => TryMark(helper, passed)) > 0)
        {
            _code.Cancellation.ThrowIfCancellationRequested();
        }
    }

    /// <summary>The analyzer counts a private helper that only legacy readers call as one of them. Any other needs the mark.</summary>
    private bool TryMark(ISymbol helper, HashSet<SyntaxNode?> passed)
    {
        List<SyntaxNode> uses = [.. _code.References.To(helper)];
        if (_code.Declaration(helper) is not MethodDeclarationSyntax declaration || isRewritten(declaration)
            || keptSecrets.AreSetIn(declaration)
            || format.Origin?.Sides.Any(side => side.Member == declaration) == true || uses.Count == 0
            || !uses.TrueForAll(use => IsLegacy(use) || passed.Contains(use.AsCall())))
        {
            return false;
        }

        _legacy.Add(declaration);
        if (helper.DeclaredAccessibility != Accessibility.Private || !uses.TrueForAll(IsLegacy))
        {
            AddAttribute(declaration);
        }

        return true;
    }

    private void MarkSetUp(List<ISymbol> fields)
    {
        // A field that new code needs takes with it the members that also set others, so go on until none drops out.
        while (fields.Find(field => _code.References.To(field).Any(use => IsNeededByNewCode(use, fields))) is { } needed)
        {
            fields.Remove(needed);
        }

        // The new ring or password may be made from a local, which must then stay.
        List<ISymbol> keyTexts = [.. format.Sides.SelectMany(side => side.Key.Trail.Chain).Select(link => link.Symbol)
            .OfType<ILocalSymbol>().Where(local => local.Type.IsString())];
        List<BaseMethodDeclarationSyntax> users = [.. fields.SelectMany(_code.References.To).Select(use => use.EnclosingMember())
            .OfType<BaseMethodDeclarationSyntax>().Distinct().Where(member => !isRewritten(member) && !_legacy.Contains(member))];
        foreach (BaseMethodDeclarationSyntax member in users)
        {
            if (MustStay(member))
            {
                _legacy.UnionWith(new FieldSetUp(_code, member, fields).Extract(edits, keyTexts));
            }
            else if (OnlySets(member, fields))
            {
                AddAttribute((MethodDeclarationSyntax)member);
            }
        }
    }

    /// <summary>Whether a member sets up new code as well, so that only a part of it can be marked.</summary>
    private bool MustStay(SyntaxNode member) => member is ConstructorDeclarationSyntax || keptSecrets.AreSetIn(member);

    private bool IsNeededByNewCode(SyntaxNode use, List<ISymbol> fields) => !IsLegacy(use) && !FieldSetUp.IsUpkeep(use)
        && (use.EnclosingMember() is not { } member || !(MustStay(member) || OnlySets(member, fields)));

    private bool OnlySets(SyntaxNode member, List<ISymbol> fields) =>
        member is MethodDeclarationSyntax { ReturnType: PredefinedTypeSyntax { Keyword.Text: "void" } } method
        && !isRewritten(method) && new FieldSetUp(_code, method, fields).IsAllItDoes;

    /// <summary>
    /// The analyzer cannot know that nobody else uses a field that is not private. Nor does it excuse an outdated cipher that
    /// a constructor or a <c>Dispose</c> still names.
    /// </summary>
    private bool IsUnmarkedForAnalyzer(ISymbol field) => field.DeclaredAccessibility != Accessibility.Private
        || (field.ValueType().IsCipher() && !_code.References.To(field).All(isGone)
            && format.Readers.Any(reader => reader.Setting(Slot.Algorithm) != Settings.Aes));

    /// <summary>Gives a field's value a marked method.</summary>
    private void WrapInitializer(ISymbol field)
    {
        if (_code.Declaration(field) is not VariableDeclaratorSyntax { Initializer: { } start, Parent: VariableDeclarationSyntax list }
            || start.Value is InitializerExpressionSyntax
            || !_code.References.To(field).All(use => IsLegacy(use) || FieldSetUp.IsUpkeep(use))
            || !FieldSetUp.UsesCryptography(_code, start) || !MayMark(list, field))
        {
            return;
        }

        var names = new Names(_code, edits, start);
        string method = names.Fresh("MakeLegacy" + Names.Capitalized(field.Name));
        string mark = names.Attribute("Sealwright.LegacyReaderAttribute");
        edits.Replace(start.Value, $"{method}()");
        edits.InsertMemberAfter(list.Parent!, $"[{mark}]\nprivate static {list.Type} {method}() => {start.Value};");
    }

    private void AddAttribute(MethodDeclarationSyntax method)
    {
        _legacy.Add(method);
        if (FieldSetUp.UsesCryptography(_code, method) && !method.HasAttribute("LegacyReader") && MayMark(method, _code.Symbol(method)!))
        {
            edits.Insert(method.SyntaxTree, method.SpanStart,
                $"[{new Names(_code, edits, method).Attribute("Sealwright.LegacyReaderAttribute")}]\n{Layout.IndentOf(method)}");
        }
    }

    private bool MayMark(SyntaxNode declaration, ISymbol member) =>
        !_code.IsGenerated(declaration) && RuntimeCheck.WhyUnusable(_code, declaration.SyntaxTree) is null
        && !_code.IsLibraryApi(member);
}
