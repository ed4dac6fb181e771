using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Sealwright.Analyzers.Index;

/// <summary>
/// Tells tests and their helpers from the code that ships, which some projects, as in Unity, compile together.
/// Any thread may ask.
/// </summary>
internal sealed class TestFiles(Compilation compilation)
{
    private static readonly char[] Separators = ['/', '\\'];

    // Its name alone does not make a folder one of tests: a program may well be about exams.
    private readonly Lazy<HashSet<string>> _foldersWithTests = new(() =>
        [.. compilation.SyntaxTrees.Where(tree => FolderOfTests(tree) is not null && HasTests(tree)).Select(tree => FolderOfTests(tree)!)]);

    /// <summary>Whether a file's own words show it to be a test, or a helper of one.</summary>
    public static bool HasTests(SyntaxTree tree) => IsInNamespaceOfTests(tree) || TreeWords.Of(tree).Triggers(CatalogWords.TestBit)
        .Any(word => word.Parent is SimpleNameSyntax name && (word.ValueText is "Xunit" or "NUnit" or "UnitTesting" or "BenchmarkDotNet"
            ? name.FirstAncestorOrSelf<UsingDirectiveSyntax>() is not null
            : Members.Qualified(name).Parent is AttributeSyntax));

    public bool Contains(SyntaxTree tree) =>
        HasTests(tree) || (FolderOfTests(tree) is { } folder && _foldersWithTests.Value.Contains(folder));

    // The innermost folder whose name ends in "Tests".
    private static string? FolderOfTests(SyntaxTree tree)
    {
        const string Ending = "Tests";
        string path = tree.FilePath;
        for (int end = path.LastIndexOfAny(Separators); end >= Ending.Length; end = path.LastIndexOfAny(Separators, end - 1))
        {
            if (string.CompareOrdinal(path, end - Ending.Length, Ending, 0, Ending.Length) == 0)
            {
                return path.Substring(0, end);
            }
        }

        return null;
    }

    private static bool IsInNamespaceOfTests(SyntaxTree tree) =>
        (tree.GetRoot() as CompilationUnitSyntax)?.Members.FirstOrDefault() is BaseNamespaceDeclarationSyntax space
        && space.Name is QualifiedNameSyntax name && name.Right.Identifier.ValueText.EndsWith("Tests", StringComparison.Ordinal);
}
