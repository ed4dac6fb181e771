using Sealwright.CodeFixes.Migration.Slicing;
using Sealwright.CodeFixes.Workspace;

namespace Sealwright.CodeFixes.Migration.Cuts;

/// <summary>Recognises bytes that are spelled as Base64 or hex.</summary>
internal static class Digits
{
    /// <summary>The bytes that a text spells; null when it is anything else.</summary>
    public static ExpressionSyntax? EncodedBy(Codebase code, ExpressionSyntax text)
    {
        if (text.Bare() is not InvocationExpressionSyntax call || code.Symbol(call) is not IMethodSymbol method
            || !method.ReturnType.IsString())
        {
            return null;
        }

        if (method.Name is "ToLower" or "ToLowerInvariant" or "ToUpper" or "ToUpperInvariant" or "Replace" && call.Receiver() is { } digits)
        {
            return EncodedBy(code, digits);
        }

        bool encodes = method.ContainingType.IsA("Convert", "BitConverter")
            || (method.IsInSource() && (method.Name.Contains("Hex") || method.Name.Contains("64")) && !Behaviour.Of(code, method).IsImpure);
        return encodes && code.BoundArguments(call).Count(argument => argument.Written() is not null) == 1
            && code.Argument(call, 0) is { } bytes && code.TypeOf(bytes).IsBytes()
                ? bytes
                : null;
    }
}
