using Sealwright.Analyzers.Catalog;
using Sealwright.Analyzers.Flow;

namespace Sealwright.Analyzers.Rules;

/// <summary>A rule is told of each use of the acts that it asks for, and says what is wrong with it. It keeps no state.</summary>
internal abstract class Rule(DiagnosticDescriptor descriptor, Act acts)
{
    public DiagnosticDescriptor Descriptor { get; } = descriptor;

    public Act Acts { get; } = acts;

    /// <summary>A cheap look at a call of <see cref="Family.Local"/>. Those are too common to trace them all.</summary>
    public virtual bool IsWorthTracing(IOperation call, Vocabulary vocabulary) => true;

    public virtual IEnumerable<Finding> Check(Use use, Scope scope) => [];

    /// <summary>A cheap look at a method's declaration, for mistakes that consist of a whole method.</summary>
    /// <remarks>It is asked only of methods that have one of the notable words in <see cref="Index.CatalogWords"/>.</remarks>
    public virtual bool IsWorthReading(IMethodSymbol method) => false;

    public virtual Finding? Check(IMethodSymbol method, Scope scope) => null;

    /// <summary>How a message refers to a value: by its variable if that has a telling name, and never by its content.</summary>
    protected static string Called(string noun, ISymbol? variable) =>
        variable is null or IPropertySymbol { Name: "Value" or "Text" or "text" } ? noun : $"{noun} '{variable.Name}'";

    protected static Finding Found(string problem, Value? culprit, object? cause = null, ISymbol? holder = null) =>
        new(problem, culprit?.Site) { Cause = cause, Holder = holder };
}
