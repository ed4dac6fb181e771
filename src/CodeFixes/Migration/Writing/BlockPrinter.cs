using System.Text;
using Sealwright.CodeFixes.Editing;
using Sealwright.CodeFixes.Migration.Cuts;
using Sealwright.CodeFixes.Migration.Slicing;

namespace Sealwright.CodeFixes.Migration.Writing;

/// <summary>Prints some of a body's steps as a new block, with their comments and blank lines and the <c>using</c>s among them.</summary>
/// <param name="body">The old code.</param>
/// <param name="steps">The steps to copy.</param>
/// <param name="last">The step in whose place the block ends.</param>
/// <param name="changes">What must read differently in the copy. Text inserted where a statement starts is a statement of its own.</param>
internal sealed class BlockPrinter(Body body, IReadOnlyCollection<SyntaxNode> steps, Step last, IReadOnlyList<TextChange> changes)
{
    private readonly SourceText _text = body.Root.SyntaxTree.GetText();
    private readonly string _unit = Layout.IndentUnit(last.Node);
    private readonly StringBuilder _out = new();
    private Func<string, string> _ending = _ => "";
    private bool _atBlockStart;
    private bool _endsWithComments;

    /// <summary>The block, from the end of the line that it belongs to.</summary>
    /// <param name="indent">That line's indentation.</param>
    /// <param name="end">The part of the last step that is copied.</param>
    /// <param name="ending">Writes the last statements, given that copy.</param>
    public string Print(string indent, SyntaxNode end, Func<string, string> ending)
    {
        _ending = inner => ending(Copy(end, end.Span, inner)).Replace(BodyEditor.Break, "\n" + inner);
        _endsWithComments = Plaintexts.TrimsZeros(end);
        Block(body.Root, indent);
        return _out.ToString();
    }

    private void Block(SyntaxNode content, string indent)
    {
        _out.Append(Layout.PutsBracesOnOwnLine(body.Function) ? $"\n{indent}{{\n" : " {\n");
        _atBlockStart = true;
        Statements(content, indent + _unit);
        _out.Append(indent).Append("}\n");
        _atBlockStart = false;
    }

    private void Statements(SyntaxNode node, string indent)
    {
        foreach (TextChange addition in changes.Where(change => node is StatementSyntax && change.Span == new TextSpan(node.SpanStart, 0)))
        {
            _out.Append(indent).Append(addition.NewText).Append('\n');
            _atBlockStart = false;
        }

        if (node == last.Node)
        {
            Lead(node, indent, _endsWithComments);
            _out.Append(_ending(indent)).Append('\n');
        }
        else if (steps.Contains(node))
        {
            Lead(node, indent, withComments: true);
            _out.Append(node is VariableDeclaratorSyntax { Parent: VariableDeclarationSyntax list }
                ? $"{list.Type} {Copy(node, node.Span, indent)};"
                : Copy(node, TextSpan.FromBounds(node.SpanStart, node.FullSpan.End), indent).TrimEnd()).Append('\n');
        }
        else if (IsKeptFrame(node))
        {
            Frame(node, indent);
        }
        else if (body.StepOf(node)?.Node != node && node.SpanStart <= last.Node.SpanStart)
        {
            node.ChildNodes().ToList().ForEach(child => Statements(child, indent));
        }
    }

    private bool IsKeptFrame(SyntaxNode node) => Frames.Header(node) is { } header && steps.Contains(header);

    private void Frame(SyntaxNode frame, string indent)
    {
        StatementSyntax inner = Frames.Inner(frame)!;
        Lead(frame, indent, withComments: true);
        _out.Append(Copy(frame, TextSpan.FromBounds(frame.SpanStart, inner.GetFirstToken().GetPreviousToken().Span.End), indent));
        if (IsKeptFrame(inner) && !changes.Any(change => change.Span == new TextSpan(inner.SpanStart, 0)))
        {
            _out.Append('\n');
            _atBlockStart = true;
            Frame(inner, indent);
        }
        else
        {
            Block(inner, indent);
        }
    }

    /// <summary>Starts a line, below the blank line and the comments that the node had above it.</summary>
    private void Lead(SyntaxNode node, string indent, bool withComments)
    {
        int own = _text.Lines.IndexOf(node.SpanStart), top = _text.Lines.IndexOf(Layout.Extent(node).Start);
        if (!_atBlockStart && Layout.StartsLine(node) && top > 0 && _text.Lines[top - 1].ToString().Trim().Length == 0)
        {
            _out.Append('\n');
        }

        for (int line = top; withComments && line < own; line++)
        {
            _out.Append(indent).Append(_text.Lines[line].ToString().Trim()).Append('\n');
        }

        _out.Append(indent);
        _atBlockStart = false;
    }

    private string Copy(SyntaxNode node, TextSpan span, string indent)
    {
        int oldIndent = Layout.IndentOf(node).Length;
        IEnumerable<TextChange> shifts =
            Enumerable.Range(_text.Lines.IndexOf(span.Start) + 1, _text.Lines.IndexOf(span.End - 1) - _text.Lines.IndexOf(span.Start))
            .Select(number => _text.Lines[number]).Where(line => line.ToString().Trim().Length > 0 && !Layout.StartsInsideToken(node, line))
            .Select(line => new TextChange(new TextSpan(line.Start, Math.Min(oldIndent, Layout.IndentOf(line).Length)), indent));
        return FileEdits.Preview(_text, span, changes.Where(change => change.Span != new TextSpan(span.Start, 0)).Concat(shifts));
    }
}
