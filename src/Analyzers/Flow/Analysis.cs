using System.Runtime.CompilerServices;
using Sealwright.Analyzers.Catalog;

namespace Sealwright.Analyzers.Flow;

/// <summary>Everything that is known about one compilation, worked out as it is asked for. It serves one thread at a time.</summary>
internal sealed class Analysis
{
    private readonly Tracer _nearTracer;
    private readonly Dictionary<(string Question, object Subject), object?> _facts = [];

    public Analysis(Compilation compilation)
    {
        Project = new Project(compilation);
        var writes = new WriteFinder(Project);
        Tracer = new Tracer(Project, writes, staysNear: false);
        _nearTracer = new Tracer(Project, writes, staysNear: true);
        Legacy = new LegacyCode(Project);
        Uses = new UseFinder(Project, TracerFor, Legacy);
        Destinations = new Destinations(Project);
    }

    public Project Project { get; }

    public Tracer Tracer { get; }

    public LegacyCode Legacy { get; }

    public UseFinder Uses { get; }

    public Destinations Destinations { get; }

    public Tracer TracerFor(Family family) => family.IsTracedFar ? Tracer : _nearTracer;

    /// <summary>
    /// Remembers what the calling method finds out about a subject. A rule sees each use on its own, so whatever reads
    /// a whole member or type has to go through here for the cost to stay linear.
    /// </summary>
    public T Once<T>(object subject, Func<T> work, [CallerMemberName] string question = "") =>
        (T)(_facts.TryGetValue((question, subject), out object? known) ? known : _facts[(question, subject)] = work())!;
}
