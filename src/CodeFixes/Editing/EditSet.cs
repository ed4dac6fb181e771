namespace Sealwright.CodeFixes.Editing;

/// <summary>
/// Changes to the text of a solution's files. Fixes edit text rather than trees, so that everything they do not touch
/// stays byte for byte. Write line breaks as <c>\n</c>; they become the file's own.
/// </summary>
internal sealed class EditSet
{
    private readonly Dictionary<string, FileEdits> _files = [];

    public bool IsEmpty => _files.Values.All(file => file.Changes.Count == 0);

    /// <summary>The files to change or to check, by path.</summary>
    public IReadOnlyDictionary<string, FileEdits> Files => _files;

    public void Replace(SyntaxNode node, string text) => Replace(node.SyntaxTree, node.Span, text);

    public void Replace(SyntaxTree tree, TextSpan span, string text) => _files.GetOrAdd(tree.FilePath).Add(new TextChange(span, text));

    public void Add(SyntaxTree tree, IEnumerable<TextChange> changes) => changes.ToList().ForEach(_files.GetOrAdd(tree.FilePath).Add);

    public void Insert(SyntaxTree tree, int position, string text) => Replace(tree, new TextSpan(position, 0), text);

    /// <summary>Removes a statement or member with its lines and the comments that sit on it.</summary>
    public void Remove(SyntaxNode node) => Replace(node.SyntaxTree, Layout.Extent(node), "");

    /// <summary>Removes a statement but not its comments, which are about the code that follows as well.</summary>
    public void RemoveKeepingComments(SyntaxNode statement)
    {
        bool alone = Layout.StartsLine(statement) && Layout.EndsLine(statement)
            && string.IsNullOrWhiteSpace(statement.GetTrailingTrivia().ToString());
        TextSpan span = alone ? TextSpan.FromBounds(Layout.LineOf(statement).Start, statement.FullSpan.End) : statement.Span;
        Replace(statement.SyntaxTree, span, "");
    }

    /// <summary>Adds a line or several above a statement or member and its comments, at its indentation.</summary>
    public void InsertBefore(SyntaxNode node, string lines)
    {
        bool ownLine = Layout.StartsLine(node);
        Insert(node.SyntaxTree, Layout.Extent(node).Start, ownLine ? Layout.Indent(lines, Layout.IndentOf(node)) + "\n" : lines + " ");
    }

    /// <summary>Adds a member below another, after a blank line and at its indentation.</summary>
    public void InsertMemberAfter(SyntaxNode member, string lines)
    {
        string text = "\n" + Layout.Indent(lines, Layout.IndentOf(member)) + "\n";
        Insert(member.SyntaxTree, member.FullSpan.End, Layout.EndsLine(member) ? text : "\n" + text);
    }

    /// <summary>Asks for a using directive. <see cref="Names"/> does this; one that proves needless is dropped.</summary>
    public void Import(SyntaxTree tree, string namespaceName) => _files.GetOrAdd(tree.FilePath).Imports.Add(namespaceName);

    /// <summary>Has the compiler check a file that the change could break without touching it.</summary>
    public void Watch(SyntaxTree tree) => _files.GetOrAdd(tree.FilePath);

    public bool Concerns(string path) => _files.ContainsKey(path);

    /// <summary>Takes in another set, unless the two change the same text in different ways.</summary>
    public bool TryMerge(EditSet other)
    {
        if (other._files.Any(pair => _files.TryGetValue(pair.Key, out FileEdits? mine) && pair.Value.Changes.Exists(mine.CollidesWith)))
        {
            return false;
        }

        foreach (KeyValuePair<string, FileEdits> pair in other._files)
        {
            FileEdits mine = _files.GetOrAdd(pair.Key);
            pair.Value.Changes.ForEach(mine.Add);
            mine.Imports.UnionWith(pair.Value.Imports);
        }

        return true;
    }
}
