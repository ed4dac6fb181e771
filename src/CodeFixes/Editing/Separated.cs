namespace Sealwright.CodeFixes.Editing;

/// <summary>Edits lists of arguments, parameters or variables, and keeps their commas right.</summary>
internal static class Separated
{
    /// <summary>The spans to delete so that some items go.</summary>
    public static IEnumerable<TextSpan> Remove<T>(SeparatedSyntaxList<T> list, Func<T, bool> goes)
        where T : SyntaxNode
    {
        int lastKept = list.LastIndexOf(item => !goes(item));
        for (int i = 0; i < list.Count; i++)
        {
            if (goes(list[i]))
            {
                yield return i < lastKept ? TextSpan.FromBounds(list[i].SpanStart, list[i + 1].SpanStart)
                    : TextSpan.FromBounds(i == 0 ? list[i].SpanStart : list[i - 1].Span.End, list[i].Span.End);
            }
        }
    }

    /// <summary>The changes that add an item at an index, and take some others away.</summary>
    public static IEnumerable<TextChange> Insert<T>(
        SeparatedSyntaxList<T> list, int index, string item, SyntaxToken opening, Func<T, bool> goes)
        where T : SyntaxNode
    {
        bool replaces = index < list.Count && goes(list[index]);
        TextChange addition = replaces ? new TextChange(list[index].Span, item)
            : index < list.Count ? new TextChange(new TextSpan(list[index].SpanStart, 0), item + ", ")
            : list.All(goes) ? new TextChange(new TextSpan(opening.Span.End, 0), item)
            : new TextChange(new TextSpan(list.Last().Span.End, 0), ", " + item);
        return Remove(list, other => goes(other) && !(replaces && other == list[index])).Select(span => new TextChange(span, ""))
            .Append(addition);
    }
}
