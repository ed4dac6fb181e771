using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Keys;

/// <summary>A key as one call sees it: the cipher's own call, or a call that hands the key on towards it.</summary>
internal sealed class KeyRoute(Codebase code, SyntaxNode at, Value value, bool followsCallers = true)
{
    public SyntaxNode At => at;

    public KeyTrail Trail { get; } = new(code, value);

    /// <summary>The calls that supply the parameter which the key is made from.</summary>
    public IReadOnlyList<KeyRoute> Callers => followsCallers && Trail.Parameter is { } parameter
        ? code.Cached((typeof(KeyRoute), parameter), () => CallersOf(parameter).ToList())
        : [];

    /// <summary>Whether some caller, however far out, passes a constant.</summary>
    public bool LeadsToConstant => Ends().Any(end => end.Trail.Constant is not null);

    /// <summary>The constant that stands in here for a missing key.</summary>
    public KeyRoute? Fallback =>
        Trail.Fallback is { } both ? code.Cached((nameof(Fallback), this), () => new KeyRoute(code, at, both.Constant)) : null;

    /// <summary>A cipher's key; for a cipher that is handed in ready for use, the cipher itself.</summary>
    public static Value KeyOf(Value cipher)
    {
        Value? key = cipher[Slot.Key];
        if (key is not null && key.Bare is not { Step: Step.Unknown, Api.Reads: Slot.Key })
        {
            return key;
        }

        return cipher.Ingredients().FirstOrDefault(part => part.Step == Step.Parameter && part.Type.IsCipher()) ?? key ?? Value.Unknown;
    }

    /// <summary>This route and every one further out, each once.</summary>
    /// <param name="selects">Which of the direct callers count.</param>
    public IEnumerable<KeyRoute> All(Func<SyntaxNode, bool>? selects = null)
    {
        var seen = new HashSet<KeyRoute> { this };
        var pending = new Queue<KeyRoute>([this]);
        while (pending.Count > 0)
        {
            KeyRoute route = pending.Dequeue();
            yield return route;
            foreach (KeyRoute caller in route.Callers)
            {
                if ((route != this || selects?.Invoke(caller.At) != false) && seen.Add(caller))
                {
                    pending.Enqueue(caller);
                }
            }
        }
    }

    /// <summary>The routes on which the key is made, and not merely passed on.</summary>
    public IEnumerable<KeyRoute> Ends(Func<SyntaxNode, bool>? selects = null) =>
        All(selects).Where(route => route.Trail.Parameter is null);

    private IEnumerable<KeyRoute> CallersOf(IParameterSymbol parameter)
    {
        foreach (SyntaxNode use in code.References.To(parameter.ContainingSymbol).Where(use => !code.AnalysisOf(use).Legacy.Holds(use)))
        {
            SyntaxNode? call = use.AsCall();
            Value given = call is null ? Value.Unknown : code.TraceArgument(call, parameter.Ordinal);

            // A caller that passes no key at all leaves the choice to the method, and so stays as it is.
            bool passesNone = given.Bare is { Step: Step.Constant, Literal: null } || (Trail.Fallback is not null && given.Bare.IsBlank());
            if (!passesNone)
            {
                yield return new KeyRoute(code, call ?? use, parameter.Type.IsCipher() ? KeyOf(given) : given);
            }
        }
    }
}
