using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;
using Sealwright.Analyzers.Index;
using Sealwright.Analyzers.Rules;

namespace Sealwright.Analyzers.Reporting;

/// <summary>Picks out the few operations of one file that the rules have to see. It traces nothing, so any thread may use it.</summary>
internal sealed class CallFinder(SyntaxTree tree, Carriers carriers, ApiCatalog catalog, Vocabulary vocabulary)
{
    private readonly Hotspots _hotspots = new(TreeWords.Of(tree), carriers);

    public SyntaxTree Tree => tree;

    /// <summary>Whether the declaration around a block has any word that a rule could care for. Most have none.</summary>
    public bool MayMatter(IOperation block) => _hotspots.Overlap(block.Syntax.Parent ?? block.Syntax);

    /// <summary>The calls in a block, each with the families that it may belong to, and its local functions, with none.</summary>
    public List<(IOperation Operation, int Families)> In(IOperation block)
    {
        // Code can be nested deeper than the stack, so this does not recurse.
        var found = new List<(IOperation, int)>();
        var pending = new List<Pending>();
        for (IOperation? next = block; next is not null; next = Pop(pending))
        {
            OperationKind kind = next.Kind;
            int families = Body.IsCall(kind) ? FamiliesOf(next) : 0;
            if (families != 0 || kind == OperationKind.LocalFunction)
            {
                found.Add((next, families));
            }

            if (!IsLeaf(kind))
            {
                Push(next, pending, areStatements: kind is OperationKind.Block);
            }
        }

        return found;
    }

    private static bool IsLeaf(OperationKind kind) =>
        kind is OperationKind.Literal or OperationKind.LocalReference or OperationKind.ParameterReference
            or OperationKind.InstanceReference;

    private static IOperation? Pop(List<Pending> pending)
    {
        if (pending.Count == 0)
        {
            return null;
        }

        IOperation last = pending[pending.Count - 1].Operation;
        pending.RemoveAt(pending.Count - 1);
        return last;
    }

    // Only a statement is sure to lie within its own syntax: the parts of a query, for one, do not.
    private void Push(IOperation parent, List<Pending> pending, bool areStatements)
    {
        foreach (IOperation child in parent.ChildOperations)
        {
            if (!areStatements || _hotspots.Overlap(child.Syntax))
            {
                pending.Add(new Pending(child));
            }
        }
    }

    private int FamiliesOf(IOperation operation)
    {
        if (Call.NameOf(operation, out Access access) is not { } name || access == Access.Get)
        {
            return 0;
        }

        if (ApiCatalog.ActsOf(name, access) is not Act.None and var acts && FamiliesOfApi(operation, acts) is not 0 and var families)
        {
            return families;
        }

        int carried = carriers.FamiliesOf(name);
        if (carried == 0 || !(operation is IInvalidOperation || catalog.IsInProject(Call.TargetOf(operation))))
        {
            return 0;
        }

        return (carried & Family.Local.Bit) == 0 || IsWorthTracing(operation, Act.Log | Act.Decode) ? carried : carried & ~Family.Local.Bit;
    }

    private int FamiliesOfApi(IOperation call, Act possibleActs)
    {
        // Log calls are the commonest by far, and their arguments rule them out sooner than their receiver's type does.
        bool isSurelyLocal = Family.Of(possibleActs) == Family.Local;
        if ((isSurelyLocal && !IsWorthTracing(call, possibleActs)) || catalog.FindActing(call) is not { } api)
        {
            return 0;
        }

        return api.Family != Family.Local || isSurelyLocal || IsWorthTracing(call, api.Acts) ? Family.BitsOf(api.Acts) : 0;
    }

    private bool IsWorthTracing(IOperation call, Act acts)
    {
        foreach (Rule rule in AllRules.OfLocalActs)
        {
            if ((rule.Acts & acts) != 0 && rule.IsWorthTracing(call, vocabulary))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Spares each store into the list the type check that an array of an interface needs.</summary>
    private readonly record struct Pending(IOperation Operation);
}
