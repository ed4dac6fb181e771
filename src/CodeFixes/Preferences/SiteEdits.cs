using System.Globalization;
using Microsoft.CodeAnalysis.Operations;
using Sealwright.Analyzers.Catalog;
using Sealwright.CodeFixes.Editing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Preferences;

/// <summary>
/// Puts <c>SealedPreference</c> calls around values and reads. It only inserts text, so sites inside one another do not collide.
/// </summary>
internal sealed class SiteEdits(Codebase code)
{
    public EditSet Edits { get; } = new();

    /// <summary>Edits all the sites, or returns the first that cannot be edited.</summary>
    public Site? Apply(List<Site> sites)
    {
        List<Site> open = sites.FindAll(site => !site.IsSealed(code) && !code.IsGenerated(site.Syntax) && !StoresNothing(site));
        List<Site> writes = open.FindAll(site => site.IsWrite);
        if ((writes.Find(write => !BeginSeal(write)) ?? open.Find(site => !site.IsWrite && !Open(site))) is { } stuck)
        {
            return stuck;
        }

        // Last, so that a value which is itself a read is closed first.
        writes.ForEach(write => Edits.Insert(write.Syntax.SyntaxTree, write.ValueArgument!.Value.Written()!.Span.End, ")"));
        open.ForEach(site => CatchFilters.Add(code, Edits, site.Syntax));
        return null;
    }

    private static bool StoresNothing(Site site) => site.IsWrite && site.ValueArgument?.Value.WithoutConversions() is { } value
        && (value.ConstantValue is { HasValue: true, Value: null or "" } || Defaults.IsStringEmpty(value));

    /// <summary>Where a call starts, counting the <c>receiver?</c> of a conditional access.</summary>
    private static int StartOf(SyntaxNode call) =>
        call.GetFirstToken().Parent is MemberBindingExpressionSyntax or BracketedArgumentListSyntax
        && call.Ancestors().OfType<ConditionalAccessExpressionSyntax>()
            .FirstOrDefault(access => access.WhenNotNull.SpanStart == call.SpanStart) is { } conditional
            ? StartOf(conditional)
            : call.SpanStart;

    /// <summary>All that stands before the member's name, with the dot; or before an indexer's bracket.</summary>
    private static string Qualifier(SyntaxNode call)
    {
        SyntaxNode target = (call as InvocationExpressionSyntax)?.Expression ?? call;
        int end = target.ChildNodes().LastOrDefault(child => child is SimpleNameSyntax or BracketedArgumentListSyntax)?.SpanStart
            ?? target.SpanStart;
        return call.SyntaxTree.GetText().ToString(TextSpan.FromBounds(StartOf(call), end));
    }

    private static AwaitExpressionSyntax? Awaiting(SyntaxNode call) =>
        (call.Parent is MemberAccessExpressionSyntax { Name.Identifier.ValueText: "ConfigureAwait", Parent: { } configured }
            ? configured
            : call).Parent as AwaitExpressionSyntax;

    private bool BeginSeal(Site write)
    {
        bool resultIsUsed = write.Call.Access == Access.Set
            && write.Call.Operation.Parent is not (IExpressionStatementOperation or IObjectOrCollectionInitializerOperation);
        if (resultIsUsed || NameOf(write) is not { } name || write.ValueArgument?.Written() is not { } value)
        {
            return false;
        }

        string opening = $"{new Names(code, Edits, value).Type(Site.Helper)}.Seal({name}, ";
        var line = new SiteLine(value);
        if (!line.Fits(opening.Length + ")".Length) && value.Parent is ArgumentSyntax { NameColon: null }
            && value.GetFirstToken().GetPreviousToken() is { Text: ",", TrailingTrivia: [var space] }
            && space.IsKind(SyntaxKind.WhitespaceTrivia))
        {
            Edits.Replace(value.SyntaxTree, space.Span, line.Break);
        }

        line.SpreadAccessors(Edits);
        Edits.Insert(value.SyntaxTree, value.SpanStart, opening);
        return true;
    }

    private bool Open(Site read)
    {
        var names = new Names(code, Edits, read.Syntax);
        string helper = names.Type(Site.Helper);
        if (read.Api.Role == Role.TryRead)
        {
            return OpenInPlace(read, helper);
        }

        SyntaxNode? whole = read.Api.IsAsync ? Awaiting(read.Syntax) : read.Syntax;
        bool chainGoesOn = StartOf(read.Syntax) != read.Syntax.SpanStart
            && read.Syntax.Parent is MemberAccessExpressionSyntax or ElementAccessExpressionSyntax;
        if (whole is null || chainGoesOn || NameOf(read) is not { } name || Defaults.Of(code, read) is not { } fallback)
        {
            return false;
        }

        string opening = read.Api.IsAsync ? $"await {helper}.OpenAsync({name}," : $"{helper}.Open({name},";
        if (Save(read, names, name) is not { } save)
        {
            return false;
        }

        var line = new SiteLine(whole);
        string GapFor(string added) => line.Fits(added.Length) ? " " : line.Break;

        line.SpreadAccessors(Edits);
        Edits.Insert(whole.SyntaxTree, StartOf(whole), opening + GapFor($"{opening} , {fallback},"));
        Edits.Insert(whole.SyntaxTree, whole.Span.End, $", {fallback}," + GapFor($"{opening} , {fallback}, {save})") + $"{save})");
        return true;
    }

    private bool OpenInPlace(Site read, string helper)
    {
        if (read.Syntax is not InvocationExpressionSyntax { Expression: MemberAccessExpressionSyntax access } call)
        {
            return false;
        }

        Edits.Insert(call.SyntaxTree, call.SpanStart, $"{helper}.TryOpen(");
        Edits.Replace(
            call.SyntaxTree, TextSpan.FromBounds(access.OperatorToken.SpanStart, call.ArgumentList.OpenParenToken.Span.End), ", ");
        return true;
    }

    /// <summary>The lambda that stores an old value sealed; null when what it needs cannot be captured.</summary>
    private string? Save(Site read, Names names, string name)
    {
        string qualifier = Qualifier(read.Syntax);
        var copies = new LocalCopies(code, names);
        if (copies.Of(read.Call.Receiver, "store") is { } store)
        {
            qualifier = read.Api.Member == Api.Indexer ? store : store + ".";
        }

        name = copies.Of(read.NameArgument?.Value, "name") ?? name;
        if (!copies.DeclareBefore(read.Syntax, Edits))
        {
            return null;
        }

        string value = names.Fresh("sealedValue");
        string further = string.Concat(read.Call.Arguments.Where(argument => argument.Position > read.Api.Value)
            .Select(argument => argument.Written()).OfType<ExpressionSyntax>().Select(written => $", {written}"));
        string template = read.Api.Save.StartsWith(PreferenceApi.RegistryType, StringComparison.Ordinal)
            ? read.Api.Save.Replace(PreferenceApi.RegistryType, names.Type(PreferenceApi.RegistryType))
            : read.Api.Save;
        string saving = string.Format(CultureInfo.InvariantCulture, template, qualifier, name, value, further, read.Call.At(0)?.Written());
        return $"{value} => {saving}";
    }

    /// <summary>The name as code; null when it cannot be evaluated twice.</summary>
    private string? NameOf(Site site)
    {
        if (site.NameArgument is not { } argument)
        {
            return site.FixedName is null ? null : Defaults.Literal(site.FixedName);
        }

        if (argument.Written() is { } written)
        {
            return code.CanRepeat(argument.Value) ? written.ToString() : null;
        }

        // The compiler passes the caller's name, and nameof follows a rename as that does.
        string? supplied = argument.Value.WithoutConversions().ConstantValue.Value as string;
        bool namesCaller = site.Syntax.FirstAncestorOrSelf<PropertyDeclarationSyntax>() is { ExplicitInterfaceSpecifier: null } property
            && property.Identifier.Text == supplied;
        return supplied is null ? null : namesCaller ? $"nameof({supplied})" : Defaults.Literal(supplied);
    }
}
