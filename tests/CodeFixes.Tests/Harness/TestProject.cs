using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis.CSharp;

namespace Sealwright.CodeFixes.Tests.Harness;

/// <summary>A project to fix. In its source, a line <c>//// file: Name.cs</c> starts another file.</summary>
internal sealed partial record TestProject(string Source)
{
    public const string FirstFile = "Program.cs";

    private static readonly string[] ImplicitUsings =
        ["System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Net.Http", "System.Threading", "System.Threading.Tasks"];

    public string Name { get; init; } = "App";

    /// <summary>From C# 10 on, the project has the SDK's implicit usings.</summary>
    public LanguageVersion Language { get; init; } = LanguageVersion.Latest;

    public bool Nullable { get; init; }

    public bool IsLibrary { get; init; }

    public bool HasRuntime { get; init; } = true;

    /// <summary>Lines of analyzer configuration, such as <c>build_property.UseMaui = true</c>.</summary>
    public string Options { get; init; } = "";

    /// <summary>The names of earlier projects that this one references.</summary>
    public string[] References { get; init; } = [];

    public IEnumerable<(string Name, string Text)> Files()
    {
        string[] parts = FileMarker().Split(Source);
        yield return (FirstFile, parts[0]);
        for (int i = 1; i < parts.Length; i += 2)
        {
            yield return (parts[i], parts[i + 1]);
        }

        bool hasTopLevelStatements = CSharpSyntaxTree.ParseText(parts[0]).GetRoot().ChildNodes().Any(node => node.IsKind(SyntaxKind.GlobalStatement));
        string usings = Language >= LanguageVersion.CSharp10 ? string.Concat(ImplicitUsings.Select(name => $"global using {name};\n")) : "";
        yield return ("Sdk.g.cs", usings + (IsLibrary || hasTopLevelStatements ? "" : $"static class {Name}Entry {{ static void Main() {{ }} }}"));
    }

    [GeneratedRegex(@"^//// file: (\S+)\r?\n", RegexOptions.Multiline)]
    private static partial Regex FileMarker();
}
