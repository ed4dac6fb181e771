using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;

namespace Sealwright.Analyzers.Rules;

/// <summary>SEAL001: data is encrypted or decrypted in ECB mode.</summary>
internal sealed class EcbRule() : Rule(Descriptors.Ecb, Act.Configure | Act.Start)
{
    private const string Problem = "ECB mode encrypts equal blocks alike, so patterns in the data show through and blocks can be swapped";

    public override IEnumerable<Finding> Check(Use use, Scope scope) => (ChoosesMode(use) ? use.Value.Modes() : [])
        .Where(mode => mode.Name == Settings.Ecb && IsUsed(mode, use, scope) && !Primitives.IsBuildingBlock(use, scope)).Take(1)
        .Select(mode => Found(Problem, mode.Source, cause: (use.Type, use.Value.Algorithms().Only())));

    private static bool ChoosesMode(Use use)
    {
        Value call = use.Value;
        if (call.Own(Slot.Inner) is null)
        {
            return (call.Own(Slot.Mode) is not null && use.Sink.Call.Access != Access.New)
                || (call.Own(Slot.Transformation) ?? call.Own(Slot.Options)) is not null;
        }

        // A bare engine is in ECB mode only until a mode wraps it, so it is judged where it is buffered, or started as it is.
        return call.Own(Slot.Padding) is not null || (use.Does(Act.Start) && (call[Slot.Padding] ?? call[Slot.Transformation]) is null);
    }

    private static bool IsUsed(Choice mode, Use use, Scope scope) => use.Sink.Call.Access != Access.Set
        || scope.LaterStates(use)
            .Any(state => state[Slot.Mode] is null || state.Modes().Any(later => later.Source.Site == mode.Source.Site));
}
