using static Sealwright.Analyzers.Catalog.Api;

namespace Sealwright.Analyzers.Catalog.Tables;

/// <summary>Logs and debug output.</summary>
internal static class LogApis
{
    private const string Levels =
        "Log LogTrace LogDebug LogInformation LogInfo LogWarning LogWarn LogError LogCritical LogFormat LogWarningFormat LogErrorFormat "
        + "Verbose Trace Debug Info Information Warn Warning Error Fatal DebugFormat InfoFormat WarnFormat ErrorFormat Write WriteLine";

    public static IEnumerable<Api> Rows =>
    [
        // Logging libraries, and the wrappers that projects put around them, agree on their names and on little else.
        Logs(Method("Microsoft.Extensions.Logging.ILogger *Logger *Log *LogService *LoggingService *LogHelper *logger", Levels)),
        Logs(Method(LoggerMessage, Any)),
        Logs(Method("UnityEngine.Debug", "Log LogWarning LogError LogFormat LogWarningFormat LogErrorFormat")),
        Logs(Method("UnityEngine.MonoBehaviour", "print")),
        Logs(Method(In("System.Diagnostics", "Debug Trace TraceSource"),
            "Write WriteLine WriteIf WriteLineIf Print TraceInformation TraceWarning TraceError")),
        Logs(Method("System.Console System.Console.Out System.Console.Error", "Write WriteLine")),
    ];

    private static Api Logs(Api method) => method.Does(Act.Log).Takes(Slot.Data, Any);
}
