namespace Sealwright.CodeFixes.Workspace;

/// <summary>Whether rewritten code may call the runtime, and may keep its keys in the key store.</summary>
internal static class RuntimeCheck
{
    /// <summary>Why the file cannot call the runtime, as a reason for <see cref="Fix.Withheld"/>; null when it can.</summary>
    public static string? WhyUnusable(Codebase code, SyntaxTree tree)
    {
        foreach (SyntaxTree copy in code.CopiesOf(tree.FilePath))
        {
            if (code.Model(copy).Compilation.GetTypeByMetadataName("Sealwright.LegacyReaderAttribute") is null)
            {
                return $"{code.ProjectOf(copy).Name} does not reference the Sealwright package";
            }

            string frameworks = code.Option(copy, "build_property.SealwrightTargetFrameworks")
                ?? code.Option(copy, "build_property.TargetFramework") ?? "";
            if (frameworks.Split(',').Select(name => name.Trim())
                .FirstOrDefault(name => name.Length > 0 && !CanRunOn(name)) is { } framework)
            {
                return $"the Sealwright runtime cannot run on {framework}";
            }
        }

        return null;
    }

    /// <summary>Why a key that these files share today may not move to one machine's key store; null when it may.</summary>
    public static string? WhyKeysCannotBeLocal(Codebase code, IReadOnlyCollection<SyntaxTree> trees)
    {
        if (trees.All(tree => bool.TryParse(code.Option(tree, "sealwright_local_keys"), out bool allowed) && allowed))
        {
            return null;
        }

        List<SyntaxTree> programs = [.. code.ProjectsWith(trees).Select(id => AnyTreeOf(code, id)).OfType<SyntaxTree>()
            .Where(tree => !IsSet(code, tree, "IsTestProject") && (IsServer(code, tree) || !IsLibrary(code, tree)))];
        if (programs.TrueForAll(tree => HasSharedStore(code, tree)))
        {
            return null;
        }

        if (programs.Exists(tree => IsServer(code, tree)))
        {
            return "a server's machines would each get a key of their own; reference Sealwright.AspNetCore, or set sealwright_local_keys";
        }

        return programs.Select(code.ProjectOf).Select(project => project.FilePath ?? project.Name).Distinct().Count() > 1
            ? "several programs share this key, and each would get one of its own; share a key store, then set sealwright_local_keys"
            : null;
    }

    /// <summary>The projects that compile any of the files, and those that reference them.</summary>
    public static IEnumerable<ProjectId> ProjectsWith(this Codebase code, IEnumerable<SyntaxTree> trees)
    {
        ProjectDependencyGraph graph = code.Solution.GetProjectDependencyGraph();
        return trees.SelectMany(tree => code.CopiesOf(tree.FilePath)).Select(tree => code.ProjectOf(tree).Id).Distinct()
            .SelectMany(id => graph.GetProjectsThatTransitivelyDependOnThisProject(id).Append(id)).Distinct();
    }

    public static bool HasSharedStore(Codebase code, SyntaxTree tree) =>
        code.Model(tree).Compilation.ReferencedAssemblyNames.Any(assembly => assembly.Name == "Sealwright.AspNetCore");

    public static bool IsLibrary(Codebase code, SyntaxTree tree) =>
        code.Model(tree).Compilation.Options.OutputKind == OutputKind.DynamicallyLinkedLibrary
        && !string.Equals(code.Option(tree, "build_property.OutputType"), "Exe", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether programs outside the solution may use a member.</summary>
    public static bool IsLibraryApi(this Codebase code, ISymbol member) =>
        member.IsExported() && code.Declaration(member) is { } declaration && IsLibrary(code, declaration.SyntaxTree);

    private static bool IsServer(Codebase code, SyntaxTree tree) =>
        IsSet(code, tree, "UsingMicrosoftNETSdkWeb") || IsSet(code, tree, "UsingMicrosoftNETSdkWorker");

    public static bool IsSet(Codebase code, SyntaxTree tree, string property) =>
        bool.TryParse(code.Option(tree, "build_property." + property), out bool value) && value;

    private static SyntaxTree? AnyTreeOf(Codebase code, ProjectId id) =>
        code.Solution.GetProject(id) is { Language: LanguageNames.CSharp } project
        && project.TryGetCompilation(out Compilation? compilation)
            ? compilation.SyntaxTrees.FirstOrDefault()
            : null;

    /// <summary>The runtime needs .NET 8, and AES-GCM: Apple's mobile systems have that from .NET 9, and browsers not at all.</summary>
    private static bool CanRunOn(string framework)
    {
        string[] parts = framework.ToLowerInvariant().Split('-');
        if (!parts[0].StartsWith("net", StringComparison.Ordinal) || !Version.TryParse(parts[0].Substring(3), out Version? version))
        {
            return false;
        }

        bool On(string platform) => parts.Length > 1 && parts[1].StartsWith(platform, StringComparison.Ordinal);
        return !On("browser") && version.Major >= (On("ios") || On("maccatalyst") || On("tvos") ? 9 : 8);
    }
}
