using Microsoft.CodeAnalysis.Text;
using Sealwright.Analyzers.Catalog;

namespace Sealwright.Analyzers.Index;

/// <summary>
/// The places in a file that may be a catalogued call or a call of a carrier. Most statements of a project hold none,
/// and are never visited.
/// </summary>
internal sealed class Hotspots(TreeWords file, Carriers carriers)
{
    // Some acts have no name, such as a write to an indexer or a call of a base constructor. Beside a key they are worth the search.
    private readonly bool _isWhole = file.Touches(Family.Crypto.Bit | Family.Preferences.Bit) || carriers.MayBeCalledIn(file.Tree);
    private readonly int[] _helperCalls = carriers.CallsIn(file.Tree);

    public bool Overlap(SyntaxNode node) =>
        _isWhole || (node.FullSpan is var span && (HasAny(file.NotableWords, span) || HasAny(_helperCalls, span)));

    private static bool HasAny(int[] positions, TextSpan span)
    {
        int first = Array.BinarySearch(positions, span.Start);
        return first >= 0 || (~first < positions.Length && positions[~first] < span.End);
    }
}
