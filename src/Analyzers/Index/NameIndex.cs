using Microsoft.CodeAnalysis.CSharp.Syntax;
using Sealwright.Analyzers.Catalog;

namespace Sealwright.Analyzers.Index;

/// <summary>Answers "who mentions this name?" without binding, so that only the files that it points to are ever bound.</summary>
internal sealed class NameIndex(Compilation compilation)
{
    /// <summary>A name that is in more files than this is common, and mostly means something else than the symbol in question.</summary>
    public const int MostFilesOfRareName = 12;

    private readonly Dictionary<string, TreeWords[]> _filesByWord = [];
    private TreeWords[]? _files;

    public TreeWords[] Files(CancellationToken cancellation) =>
        _files ??= [.. compilation.SyntaxTrees.Select(tree =>
        {
            cancellation.ThrowIfCancellationRequested();
            return TreeWords.Of(tree);
        })];

    /// <summary>The files that may have this word.</summary>
    public IReadOnlyList<TreeWords> FilesWith(string word, CancellationToken cancellation)
    {
        if (!_filesByWord.TryGetValue(word, out TreeWords[] files))
        {
            int hash = WordScanner.Hash(word);
            _filesByWord[word] = files = Array.FindAll(Files(cancellation), file => file.MayHave(hash));
        }

        return files;
    }

    public bool Mentions(string word, CancellationToken cancellation) =>
        FilesWith(word, cancellation).Any(file => file.Names(word).Any());

    /// <summary>The uses of a symbol's name in the code that can see the symbol. Some may mean another symbol.</summary>
    public IEnumerable<SimpleNameSyntax> Mentions(ISymbol symbol, CancellationToken cancellation)
    {
        string name = NameOf(symbol);
        if (symbol is IMethodSymbol { MethodKind: MethodKind.LocalFunction })
        {
            return symbol.DeclaringSyntaxReferences.Select(part => Members.RootOf(part.GetSyntax(cancellation))).OfType<SyntaxNode>()
                .SelectMany(root => TreeWords.Of(root.SyntaxTree).Names(name, root.Span));
        }

        if (symbol.DeclaredAccessibility is Accessibility.Private or Accessibility.NotApplicable)
        {
            return MentionsInOwnType(symbol);
        }

        // Code that uses a static member names its type, which is usually the rarer word.
        if (symbol is { IsStatic: true, ContainingType.Name: var owner } and not IMethodSymbol { IsExtensionMethod: true })
        {
            return FilesWith(owner, cancellation).SelectMany(file => file.Names(name))
                .Where(mention =>
                    Members.Qualified(mention) is not MemberAccessExpressionSyntax access || access.Expression.LastName() == owner);
        }

        return FilesWith(name, cancellation).SelectMany(file => file.Names(name));
    }

    /// <summary>
    /// As <see cref="Mentions(ISymbol, CancellationToken)"/>, but of a common name only those in files that name its type.
    /// </summary>
    public IEnumerable<SimpleNameSyntax> LikelyMentions(ISymbol member, CancellationToken cancellation)
    {
        bool isShared = member is { IsStatic: false, DeclaredAccessibility: not (Accessibility.Private or Accessibility.NotApplicable) };
        if (!isShared || FilesWith(member.Name, cancellation) is not { Count: > MostFilesOfRareName } files)
        {
            return Mentions(member, cancellation);
        }

        int owner = WordScanner.Hash(member.ContainingType.Name);
        return files.Where(file => file.MayHave(owner)).SelectMany(file => file.Names(member.Name));
    }

    public static IEnumerable<SimpleNameSyntax> MentionsInOwnType(ISymbol symbol) =>
        symbol.ContainingType?.DeclaringSyntaxReferences.SelectMany(part => TreeWords.Of(part.SyntaxTree).Names(NameOf(symbol), part.Span))
        ?? [];

    private static string NameOf(ISymbol symbol) =>
        symbol is IMethodSymbol { MethodKind: MethodKind.Constructor } ? symbol.ContainingType.Name : symbol.Name;
}
