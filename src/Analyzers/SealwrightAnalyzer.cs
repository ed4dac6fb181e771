using Microsoft.CodeAnalysis.Diagnostics;
using Sealwright.Analyzers.Reporting;

namespace Sealwright.Analyzers;

/// <summary>Reports crypto misuse. All rules share this one analyzer, so that each call is looked up once and traced once.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class SealwrightAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics => Descriptors.All;

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterCompilationStartAction(start =>
        {
            var session = new Session(start.Compilation, start.Options);
            start.RegisterOperationBlockAction(session.CheckMember);
            start.RegisterSyntaxTreeAction(session.CheckOptions);
            start.RegisterAdditionalFileAction(session.CheckPlatformFile);
        });
    }
}
