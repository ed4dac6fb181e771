using System.Text.RegularExpressions;

namespace Sealwright.CodeFixes.Editing;

/// <summary>The changes to one file.</summary>
internal sealed class FileEdits
{
    private readonly HashSet<TextChange> _known = [];

    public List<TextChange> Changes { get; } = [];

    public SortedSet<string> Imports { get; } = new(StringComparer.Ordinal);

    /// <summary>Adds a change; the same change twice counts once.</summary>
    public void Add(TextChange change)
    {
        if (change is not { Span.IsEmpty: true, NewText: "" } && _known.Add(change))
        {
            Changes.Add(change);
        }
    }

    /// <summary>A stretch of text as it reads after some changes.</summary>
    public static string Preview(SourceText text, TextSpan span, IEnumerable<TextChange> changes)
    {
        var edits = new FileEdits();
        foreach (TextChange change in changes.Where(change => span.Contains(change.Span)))
        {
            edits.Add(new TextChange(new TextSpan(change.Span.Start - span.Start, change.Span.Length), change.NewText!));
        }

        var part = SourceText.From(text.ToString(span));
        return part.WithChanges(edits.Resolve(part)).ToString();
    }

    public bool CollidesWith(TextChange change) =>
        !_known.Contains(change) && Changes.Exists(mine => mine.Span.Start < change.Span.End && change.Span.Start < mine.Span.End);

    /// <summary>
    /// The changes in order and ready to apply: one inside a larger one is dropped, touching removals are joined, and
    /// removed lines leave no stray blank line behind.
    /// </summary>
    public List<TextChange> Resolve(SourceText text)
    {
        var resolved = new List<TextChange>();
        string newLine = Layout.NewLine(text);
        foreach (TextChange change in Changes.OrderBy(change => change.Span.Start).ThenBy(change =>
            change.Span.IsEmpty ? int.MinValue : -change.Span.Length))
        {
            TextChange last = resolved.LastOrDefault();
            if (resolved.Count > 0 && change.Span.Start < last.Span.End && change.Span.End <= last.Span.End)
            {
                continue;
            }

            if (last.NewText is "" && change.NewText is "" && Layout.IsBlankBetween(text, last.Span, change.Span))
            {
                resolved[resolved.Count - 1] = new TextChange(TextSpan.FromBounds(last.Span.Start, change.Span.End), "");
                continue;
            }

            var span = TextSpan.FromBounds(Math.Max(change.Span.Start, last.Span.End), Math.Max(change.Span.End, last.Span.End));
            resolved.Add(new TextChange(span, Regex.Replace(change.NewText!, @"\r?\n", newLine)));
        }

        for (int i = 0; i < resolved.Count; i++)
        {
            resolved[i] = resolved[i].NewText is "" ? WithBlankLines(text, resolved, i) : resolved[i];
        }

        return resolved;
    }

    /// <summary>A removal with the blank lines that it would leave, unless a neighbouring change writes there.</summary>
    private static TextChange WithBlankLines(SourceText text, List<TextChange> changes, int index)
    {
        TextChange removal = changes[index];
        TextChange previous = index > 0 ? changes[index - 1] : new TextChange(new TextSpan(0, 0), "");
        TextChange next = index + 1 < changes.Count ? changes[index + 1] : new TextChange(new TextSpan(text.Length, 0), "");
        bool isFilled = (previous.Span.End == removal.Span.Start && previous.NewText!.EndsWith("\n", StringComparison.Ordinal))
            || (next.Span.Start == removal.Span.End && next.NewText!.Length > 0);
        TextSpan wider = Layout.WithSpareBlankLine(text, Layout.WithEmptiedLines(text, removal.Span));
        return !isFilled && TextSpan.FromBounds(previous.Span.End, next.Span.Start).Contains(wider) ? new TextChange(wider, "") : removal;
    }
}
