using Sealwright.Analyzers.Catalog;
using Sealwright.CodeFixes.Editing;
using Sealwright.CodeFixes.Migration.Slicing;

namespace Sealwright.CodeFixes.Migration.Writing;

/// <summary>Turns a slice into text changes: dead steps go, and the blocks that they opened are unwrapped.</summary>
internal sealed class BodyEditor
{
    /// <summary>Stands for a line break and the indentation of the statement. A plain one might be part of the user's string.</summary>
    public const string Break = "\u0001";

    private static readonly HashSet<string> SetUpWords = Words.Set(
        "aes rijndael des rc cipher algorithm provider encryptor decryptor transform stream streams key iv salt cbc ecb padding dispose");

    private readonly Slice _slice;
    private readonly SourceText _text;
    private readonly HashSet<SyntaxNode> _dead;
    private readonly HashSet<SyntaxNode> _unwrapped = [];
    private readonly Dictionary<int, int> _dedents = [];
    private readonly List<TextChange> _changes = [];

    public BodyEditor(Slice slice)
    {
        _slice = slice;
        _text = slice.Body.Root.SyntaxTree.GetText();
        _dead = [.. slice.Dead.Select(step => step.Node)];
        Unwrap(slice.Body.Root);
    }

    public Slice Slice => _slice;

    public List<TextChange> Changes()
    {
        var changes = new List<TextChange>(_changes);
        RemoveDead(_slice.Body.Root, changes);
        changes.AddRange(Directives.ObsoleteWarningsOff(_slice.Body.Root, _dead).SelectMany(pair => new[] { pair.Disable, pair.Restore })
            .Select(pragma => new TextChange(Layout.LineOf(pragma).SpanIncludingLineBreak, "")));
        foreach (KeyValuePair<int, int> dedent in _dedents)
        {
            TextLine line = _text.Lines[dedent.Key];
            int indent = Layout.IndentOf(line).Length, count = Math.Min(indent, dedent.Value);
            changes.Add(new TextChange(new TextSpan(line.Start + indent - count, count), ""));
        }

        return changes;
    }

    public void Replace(SyntaxNode node, string text) => Replace(node.Span, text);

    public void Replace(TextSpan span, string text) => _changes.Add(new TextChange(span, text.Replace(Break, "\n" + IndentAt(span.Start))));

    /// <summary>Adds a statement in front of another, below its comments.</summary>
    public void InsertBefore(SyntaxNode statement, string text) => Replace(new TextSpan(statement.SpanStart, 0), text + Break);

    public void Remove(SyntaxNode statement) => _dead.Add(statement);

    public void Keep(SyntaxNode statement) => _dead.Remove(statement);

    /// <summary>The indentation that the line at a position will have.</summary>
    public string IndentAt(int position)
    {
        TextLine line = _text.Lines.GetLineFromPosition(position);
        string indent = Layout.IndentOf(line);
        return indent.Substring(0, Math.Max(0, indent.Length - (_dedents.TryGetValue(line.LineNumber, out int less) ? less : 0)));
    }

    /// <summary>The block in which a statement will stand; null when it is the lone body of another statement.</summary>
    public SyntaxNode? BlockOf(SyntaxNode statement) => statement.Parent switch
    {
        { } parent when _unwrapped.Contains(parent) => BlockOf(parent),
        BlockSyntax or SwitchSectionSyntax => statement.Parent,
        GlobalStatementSyntax topLevel => topLevel.Parent,
        _ => null,
    };

    private bool Vanishes(SyntaxNode node) => _dead.Contains(node) || node switch
    {
        BlockSyntax block => block != _slice.Body.Root && block.Statements.Count > 0 && block.Statements.All(Vanishes),
        _ when Frames.Inner(node) is { } inner => HasDeadFrame(node) && (Vanishes(inner) || inner is BlockSyntax { Statements.Count: 0 }),
        FinallyClauseSyntax cleanup => Vanishes(cleanup.Block),
        LocalDeclarationStatementSyntax local => local.Declaration.Variables.All(_dead.Contains),
        _ => false,
    };

    /// <summary>Whether a frame has nothing left to hold or to clean up.</summary>
    private bool HasDeadFrame(SyntaxNode node) => node switch
    {
        TryStatementSyntax attempt => attempt is { Catches.Count: 0, Finally: { } cleanup } && Vanishes(cleanup),
        _ => Frames.Header(node) is { } header && _dead.Contains(header),
    };

    private void Unwrap(SyntaxNode root)
    {
        foreach (SyntaxNode frame in root.DescendantNodes(node => node is not ExpressionSyntax && !Vanishes(node))
            .Where(node => HasDeadFrame(node) && !Vanishes(node)))
        {
            StatementSyntax inner = Frames.Inner(frame)!;

            // A using declaration that stays would otherwise hold its file open for longer.
            bool mustKeepBraces = BlockOf(frame) is null
                || (inner.ChildNodes()
                    .Any(child => child is LocalDeclarationStatementSyntax { UsingKeyword.RawKind: not 0 } && !Vanishes(child))
                && frame.Parent!.ChildNodes().Last() != frame);
            if (!mustKeepBraces)
            {
                _unwrapped.Add(frame);
            }

            SyntaxNode first = inner;
            if (inner is BlockSyntax { Statements.Count: > 0 } block && !mustKeepBraces)
            {
                _unwrapped.Add(block);
                first = block.Statements[0];
            }

            Dedent(inner, Layout.StartsLine(first) ? Layout.IndentOf(first).Length - Layout.IndentOf(frame).Length : 0);
        }
    }

    private void Dedent(SyntaxNode node, int count)
    {
        for (int number = _text.Lines.IndexOf(node.SpanStart); count > 0 && number <= _text.Lines.IndexOf(node.Span.End); number++)
        {
            TextLine line = _text.Lines[number];
            if (!Layout.StartsInsideToken(node, line))
            {
                _dedents[number] = count + (_dedents.TryGetValue(number, out int earlier) ? earlier : 0);
            }
        }
    }

    // The code in a frame stays, and so does a comment above it, unless that describes the set-up which goes.
    private TextSpan WithoutOtherComments(TextSpan header, SyntaxNode frame)
    {
        int ownLine = Math.Max(header.Start, _text.Lines.GetLineFromPosition(frame.SpanStart).Start);
        bool isOnSetUp = Words.HasAny(_text.ToString(TextSpan.FromBounds(header.Start, ownLine)), SetUpWords);
        return isOnSetUp ? header : TextSpan.FromBounds(ownLine, header.End);
    }

    private void RemoveDead(SyntaxNode node, List<TextChange> changes)
    {
        void Delete(TextSpan span) => changes.Add(new TextChange(span, ""));
        if (Vanishes(node) && (node is FinallyClauseSyntax || BlockOf(node) is not null))
        {
            Delete(Layout.Extent(node));
            return;
        }

        if (Vanishes(node) && node is StatementSyntax and not BlockSyntax)
        {
            changes.Add(new TextChange(node.Span, "{ }"));
            return;
        }

        if (HasDeadFrame(node))
        {
            StatementSyntax inner = Frames.Inner(node)!;
            var block = _unwrapped.Contains(inner) ? inner as BlockSyntax : null;
            TextSpan header = Layout.Extent(node.GetFirstToken(), block?.OpenBraceToken ?? inner.GetFirstToken().GetPreviousToken());
            Delete(WithoutOtherComments(header, node));
            Delete(block is null ? default : Layout.OwnLine(block.CloseBraceToken));
        }
        else if (node is LocalDeclarationStatementSyntax { Declaration: { } declaration } && declaration.Variables.Any(_dead.Contains))
        {
            Separated.Remove(declaration.Variables, _dead.Contains).ToList().ForEach(Delete);
        }

        foreach (SyntaxNode child in node.ChildNodes().Where(child =>
            child is StatementSyntax or ElseClauseSyntax or CatchClauseSyntax or FinallyClauseSyntax or SwitchSectionSyntax
                or GlobalStatementSyntax))
        {
            RemoveDead(child, changes);
        }
    }
}
