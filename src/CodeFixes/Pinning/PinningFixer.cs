using Sealwright.Analyzers;
using Sealwright.Analyzers.Configuration;
using Sealwright.Analyzers.Rules;
using Sealwright.CodeFixes.Editing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Pinning;

/// <summary>Puts a client on <c>PinnedHandler</c>, with the pins that the project's options give. It never makes a pin up.</summary>
internal sealed class PinningFixer : IFixer
{
    /// <summary>Names that are declared nowhere, so that the scaffold cannot ship.</summary>
    private static readonly string[] Placeholders = ["PinOfTheServersKey", "PinOfYourBackupKey"];

    private static readonly string[] FieldNames = ["Pins", "ServerPins"];

    public IReadOnlyList<string> Rules { get; } = [RuleIds.MissingPinning];

    public IEnumerable<Fix> Offer(Codebase code, Diagnostic diagnostic, SyntaxNode node)
    {
        if (!diagnostic.Properties.TryGetValue(MissingPinningRule.HostProperty, out string? host) || host is null)
        {
            return [Fix.Withheld(
                diagnostic, node, "a hand-written check may do more than pin; remove it, and the client can be put on PinnedHandler")];
        }

        if (code.PlacesOf(diagnostic).Select(place => ClientFinder.HandlersFor(code, place))
            .FirstOrDefault(found => found.Count > 0) is not { } handlers)
        {
            return [Fix.Withheld(diagnostic, node,
                "PinnedHandler needs an HttpClient on an HttpClientHandler or a SocketsHttpHandler that nothing else uses")];
        }

        if (handlers.Select(handler => RuntimeCheck.WhyUnusable(code, handler.Node.SyntaxTree))
            .FirstOrDefault(why => why is not null) is { } reason)
        {
            return [Fix.Withheld(diagnostic, node, reason)];
        }

        // One client may talk to several hosts, so it gets every host's pins, whichever diagnostic the fix starts from.
        var options =
            new Options(code.ProjectOf(node.SyntaxTree).AnalyzerOptions.AnalyzerConfigOptionsProvider.GetOptions(node.SyntaxTree));
        List<string> entries = [.. options.HostsWithPins.Append(host).Distinct().OrderBy(name => name, StringComparer.Ordinal)
            .Where(name => name == host || options.PinsOf(name).Count > 0)
            .Select(name => string.Join(", ", (options.PinsOf(name) is { Count: > 0 } pins ? pins.Select(Quote) : Placeholders)
                .Prepend(Quote(name))))];
        var edits = new EditSet();
        handlers.ForEach(handler => handler.Pin(code, edits, PinSetAt(code, edits, handler.Node, entries)));

        Fix fix = options.PinsOf(host).Count == 0 ? new($"Pin {host} (the build fails until you fill in its pins)", edits, FixUse.Scaffold)
            : handlers.Exists(handler => handler.HasOwnCheck) ? new(
                $"Pin {host} (its certificate must then pass normal validation too)", edits, FixUse.EditorOnly)
            : new($"Pin {host} with the pins from {Options.PinsPrefix}{host}", edits, FixUse.Bulk);
        return [fix with { Otherwise = Fix.Withheld(diagnostic, node, "the handler is used in a way that PinnedHandler does not fit") }];
    }

    private static string Quote(string text) => SymbolDisplay.FormatLiteral(text, quote: true);

    /// <summary>The pins as an expression: the type's field for them, which comes first so that field initializers can use it.</summary>
    private static string PinSetAt(Codebase code, EditSet edits, SyntaxNode at, List<string> entries)
    {
        SyntaxNode anchor = at.FirstAncestorOrSelf<TypeDeclarationSyntax>()?.Members.FirstOrDefault() ?? at;
        var names = new Names(code, edits, anchor);
        string type = names.Type("Sealwright.PinSet"), indent = "\n" + Layout.IndentUnit(anchor);
        string creation = $"new {type}({string.Join($"){indent}.With(", entries)})";
        if (anchor.Parent is not TypeDeclarationSyntax owner)
        {
            return creation.Replace(indent, "");
        }

        if (owner.Members.OfType<FieldDeclarationSyntax>().SelectMany(field => field.Declaration.Variables)
            .FirstOrDefault(variable =>
                variable.Initializer?.Value.IsEquivalentTo(SyntaxFactory.ParseExpression(creation), topLevel: false) == true)
            is { } existing)
        {
            return existing.Identifier.Text;
        }

        string name = Array.Find(FieldNames, wish => !owner.ToString().ContainsWord(wish)
            && code.Model(at).LookupSymbols(anchor.SpanStart, name: wish).IsEmpty)
            ?? names.Fresh("HostPins");
        string field = Layout.Indent($"private static readonly {type} {name} ={indent}{creation};", Layout.IndentOf(anchor));
        edits.Insert(owner.SyntaxTree, owner.OpenBraceToken.FullSpan.End, $"{field}\n\n");
        return name;
    }
}
