using Sealwright.Analyzers;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Streams;

/// <summary>Gets the last bytes out of a <c>CryptoStream</c>.</summary>
internal sealed class TruncatedStreamFixer : IFixer
{
    public IReadOnlyList<string> Rules { get; } = [RuleIds.TruncatedStream];

    public IEnumerable<Fix> Offer(Codebase code, Diagnostic diagnostic, SyntaxNode node)
    {
        Fix withheld = Fix.Withheld(diagnostic, node, "the stream is used in a way that one more flush or read would not mend");
        Fix? fix = code.CallsAround(node)
            .Select(call => call.Name is "Read" or "ReadAsync" ? FullRead.Plan(code, call) : FinalFlush.Plan(code, call))
            .FirstOrDefault(planned => planned is not null);
        return [fix is null ? withheld : fix with { Otherwise = withheld }];
    }
}
