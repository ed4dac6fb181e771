using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace Sealwright.CodeFixes;

/// <summary>
/// Applies the bulk fixes in a scope. It ignores the equivalence key, which <c>dotnet format</c> takes from whichever
/// diagnostic came first, even one of another rule.
/// </summary>
internal sealed class BulkFixAllProvider : FixAllProvider
{
    public static BulkFixAllProvider Instance { get; } = new();

    public override async Task<CodeAction?> GetFixAsync(FixAllContext fixAllContext)
    {
        var diagnostics = new List<Diagnostic>();
        if (fixAllContext is { Scope: FixAllScope.Document, Document: { } document })
        {
            diagnostics.AddRange(await fixAllContext.GetDocumentDiagnosticsAsync(document).ConfigureAwait(false));
        }
        else
        {
            bool isWholeSolution = fixAllContext.Scope == FixAllScope.Solution;
            foreach (Project project in isWholeSolution ? fixAllContext.Solution.Projects : [fixAllContext.Project])
            {
                diagnostics.AddRange(await fixAllContext.GetAllDiagnosticsAsync(project).ConfigureAwait(false));
            }
        }

        diagnostics.RemoveAll(diagnostic => !fixAllContext.DiagnosticIds.Contains(diagnostic.Id));
        return CodeAction.Create(
            "Apply the Sealwright fixes that need no review",
            cancellation => BulkFix.ApplyAsync(fixAllContext.Solution, diagnostics, cancellation),
            SealwrightCodeFixProvider.BulkKey);
    }
}
